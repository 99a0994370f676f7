import type { FinishedCall } from '@batten/core/document/construction/results';
import { BUNDLED_FONTS } from '@batten/core/document/fonts';
import { groupObjects } from '@batten/core/document/organise/groups';
import { freeName } from '@batten/core/document/organise/names';
import { transformGeometry } from '@batten/core/document/transform';
import { placementOf, rotation, transformVector } from '@batten/core/math/affine';
import { toRadians } from '@batten/core/math/angles';
import { planeFromNormal, WORLD_XY, type Plane } from '@batten/core/math/plane';
import { cross, dot, type Vec3 } from '@batten/core/math/vec3';
import TypeIcon from 'lucide-solid/icons/type';
import { featureSnap } from '../../viewport/snapping/snap';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { commitCalls, previewCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { numberOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pointStep } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { emboss, engrave } from './relief';

const OPTIONS = { ...stepFields('text'), turn: numberOption({ label: 'Turn', initial: 0, unit: 'angle' }) };
type TextTool = Tool<typeof OPTIONS>;

const MAX_NAME_LENGTH = 30;
/** On a face that is tilted more than this cosine says, text runs level. */
const NEARLY_PARALLEL = 0.9;

function write(tool: TextTool, { origin, normal, xAxis }: Plane): Promise<FinishedCall[]> {
  const turned = transformVector(rotation(origin, normal, toRadians(tool.options.turn)), xAxis);
  return runCalls(tool, [stepCall('text', [], { ...tool.options, origin, normal, xAxis: turned })]);
}

/** Against the face under the cursor, or else parallel to the construction plane. */
function planeAt({ editor, plane }: TextTool, point: Vec3): Plane {
  const { pointer } = editor.tools;
  const hit = pointer && editor.picker.surface(pointer);
  if (!hit) return { ...plane, origin: point };
  const { normal } = hit;
  const isLevel = Math.abs(dot(normal, WORLD_XY.normal)) > NEARLY_PARALLEL;
  const origin = featureSnap(editor, pointer)?.position ?? hit.position;
  return planeFromNormal(origin, normal, isLevel ? WORLD_XY.xAxis : cross(WORLD_XY.normal, normal));
}

function pickPlace(tool: TextTool): Promise<Plane> {
  let written: { options: unknown; finished: Promise<FinishedCall[]> } | undefined;
  // Set once and then moved here, so that a move of the mouse does not send a font to the core.
  async function preview(point: Vec3): Promise<void> {
    if (written?.options !== tool.options) written = { options: tool.options, finished: write(tool, WORLD_XY) };
    const [{ outcome }] = await written.finished;
    const map = placementOf(planeAt(tool, point));
    tool.previewNew(...outcome.parts.map(({ geometry }) => transformGeometry(geometry, map)));
  }
  return tool.step<Plane>((done) => {
    const request = { prompt: 'Where the text starts, on a face or the plane', preview };
    const typed = pointStep(tool, request, (origin) => done({ ...tool.plane, origin }));
    return { ...pointStep(tool, request, (point) => done(planeAt(tool, point))), onText: typed.onText };
  });
}

const text = defineCommand({
  id: 'curve.text',
  title: 'Text',
  description: 'Writes text as closed curves, which stays editable in Properties.',
  keywords: 'letters lettering font word label type',
  menu: 'Curve',
  section: 'Shapes',
  icon: TypeIcon,
  options: OPTIONS,
  async run(tool) {
    // The font that was used last may belong to another project.
    const { font } = tool.options;
    if (!(font in { ...BUNDLED_FONTS, ...tool.document.fonts })) tool.setOption('font', 'bold');
    const plane = await pickPlace(tool);
    const finished = await adjust(tool, {
      prompt: 'Type the text',
      compute: () => write(tool, plane),
      preview(result) {
        previewCalls(tool, result);
        tool.note.set('');
      },
    });
    const { document } = tool;
    const name = [...tool.options.text.trim().replace(/\s+/g, ' ')].slice(0, MAX_NAME_LENGTH).join('');
    commitCalls(tool, finished, (draft) => {
      const added = Object.keys(draft.objects).filter((id) => !(id in document.objects));
      if (added.length > 1) draft.groups[groupObjects(draft, added)].name = freeName(document.groups, name);
    });
  },
});

export default defineFeature({ order: 58, commands: [text, emboss, engrave] });
