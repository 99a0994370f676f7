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
 * Has Open CASCADE build and heal one item of a STEP file, in millimetres. `entities` are the item, its context and
 * all that they refer to. Gives nothing if it could not be built.
 */
export function transferStepItem(
  entities: ReadonlyMap<number, string>,
  item: number,
  context: number | undefined,
): Promise<BrepShape | undefined> {
  return withOpenCascade((session) => {
    const { oc } = session;
    const reader = session.own(new oc.STEPControl_Reader());
    const statements = Array.from(entities, ([id, source]) => `#${id}=${source};\n`);
    // Open CASCADE takes the units from any representation that leads to the item, so it gets only this one.
    const free = [...entities.keys()].reduce((max, id) => Math.max(max, id)) + 1;
    if (context !== undefined) statements.push(`#${free}=SHAPE_REPRESENTATION('',(#${item}),#${context});\n`);
    oc.FS.writeFile(PATH, `${HEADER}${statements.join('')}ENDSEC;\nEND-ISO-10303-21;\n`);
    const status = reader.ReadFile(PATH);
    oc.FS.unlink(PATH);
    if (status !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) refuse();

    const rank = session.own(reader.StepModel()).NextNumberForLabel(`#${item}`, 0, true);
    const built = rank > 0 && session.attempt(() => reader.TransferOne(rank)) && reader.NbShapes() > 0;
    const shape = built ? session.receive(session.own(reader.Shape(1))) : undefined;
    reader.ClearShapes();
    session.own(reader.WS()).ClearData(1);
    return shape;
  }, refuse);
}

function refuse(): never {
  throw new ModelError('Its geometry is damaged: Open CASCADE could not read it.');
}
