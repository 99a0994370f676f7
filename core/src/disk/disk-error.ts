import { basename } from 'node:path';
import { messageOf, ModelError } from '../errors/model-error';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the disk allows',
  EIO: 'the disk reported a fault',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
};

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Turns a failure of `node:fs` into one plain line. */
export function diskError(error: unknown, verb: 'read' | 'write', path: string): ModelError {
  if (error instanceof ModelError) return error;
  return new ModelError(`Cannot ${verb} ${basename(path)}: ${CAUSES[errorCode(error)] ?? messageOf(error)}.`);
}
