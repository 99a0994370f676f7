import { ModelError } from '../../errors/model-error';
import type { Rhino, RhinoGeometry } from './api';

/** The version of openNURBS that a chunk claims to come from: that of rhino3dm 8.35. */
const OPENNURBS_VERSION = -1869833980;

export function encodeObject(geometry: RhinoGeometry): Uint8Array {
  const text = atob(geometry.encode().data);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** `archive` is ten times the version of Rhino whose layout the chunk has. */
export function decodeObject(rhino: Rhino, chunk: Uint8Array, archive = 60): RhinoGeometry {
  let text = '';
  for (let at = 0; at < chunk.length; at += 8192) text += String.fromCharCode(...chunk.subarray(at, at + 8192));
  const envelope = { version: 10000, archive3dm: archive, opennurbs: OPENNURBS_VERSION };
  const geometry = rhino.CommonObject.decode({ ...envelope, data: btoa(text) });
  if (!geometry) throw new ModelError('Its geometry is damaged.');
  return geometry;
}
