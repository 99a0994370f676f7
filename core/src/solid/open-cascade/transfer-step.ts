import { ModelError } from '../../errors/model-error';
import type { BrepShape } from '../brep/types';
import { withOpenCascade } from './with-open-cascade';

const PATH = '/import.step';
const HEADER = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
`;

/**
 * Has Open CASCADE build and heal some of a STEP file's items, in millimetres and where their own
 * representations put them. `receive` gets nothing for an item that could not be built.
 */
export function transferStepItems(
  entities: ReadonlyMap<number, string>,
  wanted: readonly number[],
  receive: (id: number, shape: BrepShape | undefined) => void,
): Promise<void> {
  return withOpenCascade((session) => {
    const { oc } = session;
    const reader = session.own(new oc.STEPControl_Reader());
    const statements = Array.from(entities, ([id, source]) => `#${id}=${source};\n`);
    oc.FS.writeFile(PATH, `${HEADER}${statements.join('')}ENDSEC;\nEND-ISO-10303-21;\n`);
    const status = reader.ReadFile(PATH);
    oc.FS.unlink(PATH);
    if (status !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) refuse();

    // Open CASCADE numbers entities by their order in the file, but leaves out those that it cannot parse.
    const model = session.own(reader.StepModel());
    const ranks = new Map([...entities.keys()].map((id, index) => [id, index + 1]));
    const rankOf = (id: number): number =>
      model.NbEntities() === entities.size ? (ranks.get(id) ?? 0) : model.NextNumberForLabel(`#${id}`, 0, true);
    for (const id of wanted) {
      const rank = rankOf(id);
      const built = rank > 0 && session.attempt(() => reader.TransferOne(rank)) && reader.NbShapes() > 0;
      receive(id, built ? session.receive(session.own(reader.Shape(1))) : undefined);
      reader.ClearShapes();
    }
    session.own(reader.WS()).ClearData(1);
  }, refuse);
}

function refuse(): never {
  throw new ModelError('The geometry in this STEP file is damaged: Open CASCADE could not read it.');
}
