import type { DocumentStatus } from './host';

export function windowTitle({ name, unsaved }: DocumentStatus): string {
  return `${unsaved ? '• ' : ''}${name} – Batten`;
}
