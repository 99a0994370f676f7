// npm run icons: draws assets/icons/batten.svg in every format that the installers need.
import { chromium } from '@playwright/test';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { chromiumLaunchOptions } from '../test/support/chromium';

const FOLDER = 'assets/icons';
const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const ICO_SIZES = [16, 24, 32, 48, 64, 128, 256];
const ICNS_SIZES = { ic07: 128, ic08: 256, ic09: 512, ic10: 1024, ic11: 32, ic12: 64, ic13: 256, ic14: 512 };

/** Both containers may hold PNG data as it is. */
function ico(pictures: Map<number, Buffer>): Buffer {
  const directory = Buffer.alloc(6 + 16 * ICO_SIZES.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(ICO_SIZES.length, 4);
  const parts: Buffer[] = [directory];
  ICO_SIZES.forEach((size, index) => {
    const entry = directory.subarray(6 + 16 * index);
    const picture = pictures.get(size)!;
    entry[0] = entry[1] = size % 256;
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(picture.length, 8);
    entry.writeUInt32LE(Buffer.concat(parts).length, 12);
    parts.push(picture);
  });
  return Buffer.concat(parts);
}

function icns(pictures: Map<number, Buffer>): Buffer {
  const block = (type: string, data: Buffer): Buffer => {
    const whole = Buffer.concat([Buffer.from(type), Buffer.alloc(4), data]);
    whole.writeUInt32BE(whole.length, 4);
    return whole;
  };
  return block(
    'icns',
    Buffer.concat(Object.entries(ICNS_SIZES).map(([type, size]) => block(type, pictures.get(size)!))),
  );
}

const browser = await chromium.launch(chromiumLaunchOptions());
const page = await browser.newPage();
await page.setContent(
  `<style>body { margin: 0 } svg { display: block }</style>${readFileSync(`${FOLDER}/batten.svg`)}`,
);
const pictures = new Map<number, Buffer>();
for (const size of new Set([...LINUX_SIZES, ...ICO_SIZES, ...Object.values(ICNS_SIZES)])) {
  await page.setViewportSize({ width: size, height: size });
  pictures.set(size, await page.screenshot({ omitBackground: true }));
}
await browser.close();

mkdirSync(`${FOLDER}/png`, { recursive: true });
for (const size of LINUX_SIZES) writeFileSync(`${FOLDER}/png/${size}x${size}.png`, pictures.get(size)!);
writeFileSync(`${FOLDER}/icon.ico`, ico(pictures));
writeFileSync(`${FOLDER}/icon.icns`, icns(pictures));
