import list from '../../../assets/samples/index.json';

const urls = import.meta.glob<string>('../../../assets/samples/*.{batten,webp}', {
  eager: true,
  query: '?url',
  import: 'default',
});
const urlOf = (file: string): string | undefined => urls[`../../../assets/samples/${file}`];

export const SAMPLES = list.map(({ name, title, description }) => ({
  title,
  description,
  picture: urlOf(`${name}.webp`),
  async read(): Promise<Uint8Array> {
    const response = await fetch(urlOf(`${name}.batten`) ?? '');
    if (!response.ok) throw new Error(`The sample “${title}” is missing from this installation.`);
    return new Uint8Array(await response.arrayBuffer());
  },
}));
