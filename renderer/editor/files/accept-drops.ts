import type { ProjectFiles } from './project-files';

/** Makes the whole window a drop target for files. Without this, a browser would leave the page to show the file. */
export function acceptDrops(files: ProjectFiles): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer || !carriesFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    void files.drop(event.dataTransfer);
  });
}
