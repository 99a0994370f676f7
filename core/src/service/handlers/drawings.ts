import type { Drawing } from '../../drawing/draft';
import type { LinesPlanOptions, ViewOptions } from '../../drawing/options';
import type { RequestContext } from '../context';
import { drawLinesPlan, drawViews } from '../draw-document';

export interface DrawingRequest extends ViewOptions, LinesPlanOptions {
  kind: 'views' | 'lines';
}

export const drawingHandlers = {
  /** The request comes back, so that the window can tell an answer that is out of date. */
  draw(request: DrawingRequest, { document, progress }: RequestContext): Drawing & { request: DrawingRequest } {
    return { ...(request.kind === 'lines' ? drawLinesPlan : drawViews)(document, request, progress), request };
  },
};
