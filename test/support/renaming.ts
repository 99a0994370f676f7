import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { Modeler } from './modeler';

/** The smallest edit that shows in the tree and in a saved file. */
export async function renameFirstObject(page: Page, name: string) {
  const modeler = new Modeler(page);
  await modeler.tree.getByRole('treeitem').first().click();
  await modeler.fill('Name', name);
  await expectFirstObject(page, name);
}

export async function expectFirstObject(page: Page, name: string) {
  await expect(new Modeler(page).tree.getByRole('treeitem').first()).toContainText(name);
}

export function savedNames(path: string): string[] {
  return Object.values(JSON.parse(readFileSync(path, 'utf8')).document.objects).map(({ name }) => name);
}

export const answer = (page: Page, choice: string) =>
  page.getByRole('dialog').getByRole('button', { name: choice, exact: true }).click();
