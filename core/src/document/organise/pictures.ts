import { ModelError } from '../../errors/model-error';
import { takeId } from '../create';
import type { Id, ModelDocument, Picture } from '../types';
import { freeName } from './names';

/** Pictures live in the project file and in its history. */
export const LARGEST_PICTURE_BYTES = 20_000_000;

const SIGNATURES: [type: string, start: RegExp][] = [
  ['png', /^.PNG\r\n/s],
  ['jpeg', /^\xff\xd8\xff/],
  ['webp', /^RIFF.{4}WEBP/s],
];

/** The picture's media type, by its content rather than by its name. */
export function pictureType(name: string, bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const match = SIGNATURES.find(([, signature]) => signature.test(start));
  if (!match) throw new ModelError(`${name} is not a PNG, JPEG or WebP picture.`);
  if (bytes.length > LARGEST_PICTURE_BYTES) {
    throw new ModelError(`${name} is larger than ${LARGEST_PICTURE_BYTES / 1e6} MB. Save it with fewer pixels.`);
  }
  return `image/${match[0]}`;
}

export function addPicture(draft: ModelDocument, picture: Picture): Id {
  requireWidth(picture.width);
  const id = takeId(draft);
  draft.pictures[id] = { ...picture, name: freeName(draft.pictures, picture.name) };
  return id;
}

/** The height follows, so the picture is never stretched. */
export function resizePicture(draft: ModelDocument, id: Id, width: number): void {
  requireWidth(width);
  const picture = draft.pictures[id];
  picture.height *= width / picture.width;
  picture.width = width;
}

function requireWidth(width: number): void {
  if (!(width > 0)) throw new ModelError('The width of a picture must be more than zero.');
}
