import { withMaterial } from '../../../document/face-materials';
import { checkLimit, LIMITS } from '../../../document/limits';
import { isSolid, shellGeometry } from '../../../document/shell-geometry';
import { transformGeometry } from '../../../document/transform';
import type { CurveGeometry, NurbsGeometry } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { scaling, translation, type Affine } from '../../../math/affine';
import { compose, IDENTITY } from '../../../math/affine-algebra';
import { memoize } from '../../../math/memoize';
import { flipFace } from '../../../shell/face';
import type { Face } from '../../../shell/types';
import { nurbsDefinition } from '../../../spline/forms/to-nurbs';
import { attempt } from '../../report';
import type { ReadContext } from '../../types';
import { TYPE } from '../entity-types';
import { inherit, PLAIN, type Appearance, type Appearances } from './appearance';
import { readFreeCurves } from './curves';
import type { Entity } from './entity';
import { readFaces } from './faces';
import { joinFaces, type JoinedFaces, type LooseFace } from './join-faces';
import { placementOf, readMatrix, requireRegular } from './matrices';
import { roleOf, type Role } from './roles';
import { readShells } from './shells';
import { facesOfShell, shellsOfSolid } from './topology';

/** What an entity takes from the groups around it. */
interface Setting {
  appearance: Appearance;
  placement: Affine;
  /** The innermost one. */
  group?: Entity;
}

/** One object, or one use of a subfigure. */
export interface Member extends Setting {
  content: CurveGeometry | NurbsGeometry | Figure;
  /** For the order of the file. */
  id: number;
}

/** The whole model or a subfigure. Each is read once, however often it is used. */
export interface Figure {
  kind: 'figure';
  members: Member[];
  /** With every subfigure in it placed. */
  objectCount: number;
  pointCount: number;
  depth: number;
}

interface Gathered {
  members: Member[];
  faces: LooseFace[];
  seen: Set<Entity>;
}

const SKIPPED: Partial<Record<Role, string>> = { curve: 'a curve', face: 'a face', body: 'a solid' };
/** These hold a surface. The matrix of a bare one is applied as it is read. */
const TRIMMED: number[] = [TYPE.trimmedSurface, TYPE.boundedSurface, TYPE.face];

const placed = (face: Face, placement: Affine): Face =>
  placement === IDENTITY ? face : transformGeometry(shellGeometry({ faces: [face] }), placement).faces[0];

export class FigureReader {
  private readonly subfigure = memoize((entity: Entity): Figure =>
    entity.nested(() => this.read(entity.type === TYPE.subfigure ? entity.pointers(4, entity.count(3)) : [entity])),
  );
  private reached = 0;

  constructor(
    private readonly appearances: Appearances,
    private readonly resolution: number,
    private readonly context: ReadContext,
    /** Of the file, for progress. */
    private readonly entityCount: number,
  ) {}

  read(entities: Entity[]): Figure {
    const gathered: Gathered = { members: [], faces: [], seen: new Set() };
    for (const entity of entities) this.gather(entity, { appearance: PLAIN, placement: IDENTITY }, gathered);
    const joined = joinFaces(gathered.faces, this.resolution, this.context.report).map(memberOf);
    const members = [...gathered.members, ...joined].sort((a, b) => a.id - b.id);
    const figure: Figure = { kind: 'figure', members, objectCount: 0, pointCount: 0, depth: 0 };
    for (const { content } of members) {
      figure.objectCount += content.kind === 'figure' ? content.objectCount : 1;
      figure.pointCount += pointCountOf(content);
      if (content.kind === 'figure') figure.depth = Math.max(figure.depth, content.depth + 1);
    }
    checkLimit(figure.objectCount, LIMITS.objects, 'objects');
    checkLimit(figure.pointCount, LIMITS.controlPoints, 'control points');
    checkLimit(figure.depth, LIMITS.nesting, 'levels of entities within each other');
    return figure;
  }

  private gather(entity: Entity, outer: Setting, gathered: Gathered): void {
    // An entity may be listed in several groups.
    if (gathered.seen.has(entity)) return;
    gathered.seen.add(entity);
    const { report, progress } = this.context;
    const role = roleOf(entity);
    if (role === 'none') return;
    if (role === 'point') return report.note('Points were left out.');
    if (role === 'annotation') return report.note('Notes, dimensions and other annotation were left out.');
    const fraction = entity.id / (2 * this.entityCount);
    if (fraction > this.reached + 0.01) progress((this.reached = fraction), 'Reading IGES');
    try {
      const setting = { ...outer, appearance: inherit(this.appearances.of(entity), outer.appearance) };
      if (role === 'curve') this.addCurves(entity, setting, gathered);
      else if (role === 'face') for (const face of this.facesOf(entity, setting)) gathered.faces.push(face);
      else if (role === 'body') this.addBody(entity, setting, gathered);
      else if (role === 'instance') this.addInstances(entity, setting, gathered);
      else if (role === 'group') this.addGroup(entity, setting, gathered);
      else entity.fail('is of a kind that Batten does not read');
      checkLimit(gathered.members.length, LIMITS.objects, 'objects');
      checkLimit(gathered.faces.length, LIMITS.elements, 'free-form curves and surfaces');
    } catch (error) {
      report.skip(SKIPPED[role] ?? 'a shape', error, entity.line);
    }
  }

  private addGroup(group: Entity, outer: Setting, gathered: Gathered): void {
    const setting = { ...outer, group, placement: compose(outer.placement, placementOf(group)) };
    for (let i = 0; i < group.count(1); i++) {
      const member = attempt(() => group.optional(2 + i));
      if (member instanceof ModelError) this.context.report.skip('a shape', member);
      else if (member) group.nested(() => this.gather(member, setting, gathered));
    }
  }

  private addCurves(entity: Entity, setting: Setting, { members }: Gathered): void {
    for (const curve of readFreeCurves(entity)) {
      members.push({ ...setting, id: entity.id, content: { kind: 'curve', curve: nurbsDefinition(curve) } });
    }
  }

  private facesOf(entity: Entity, { appearance: own, placement, group }: Setting): LooseFace[] {
    const isTrimmed = TRIMMED.includes(entity.type);
    const surface = isTrimmed ? entity.pointer(entity.type === TYPE.boundedSurface ? 2 : 1) : entity;
    // The surface under a face is blanked so that it is not drawn twice, but may carry the colour.
    const material = own.material ?? (surface.color === 0 ? undefined : this.appearances.of(surface).material);
    const map = isTrimmed ? compose(placement, placementOf(entity)) : placement;
    return readFaces(entity, this.context.report).map((face) => ({
      face: withMaterial(placed(face, map), material),
      appearance: own,
      entity,
      group,
      groupName: group && this.appearances.of(group).name,
    }));
  }

  /** If the edges that the file states do not fit, its faces are read one by one and joined by distance. */
  private addBody(entity: Entity, outer: Setting, { members }: Gathered): void {
    const { report } = this.context;
    const stated = entity.type === TYPE.solid ? shellsOfSolid(entity) : [{ entity, reversed: false }];
    const shells = stated.map(({ entity: shell, reversed }) =>
      facesOfShell(shell).map((face) => ({ ...face, reversed: face.reversed !== reversed })),
    );
    entity.countPoints(shells.flat().length);
    const appearance = inherit(outer.appearance, { ...this.appearances.of(stated[0].entity), hidden: false });
    const setting = { ...outer, appearance, placement: compose(outer.placement, placementOf(entity)) };
    const materialOf = (face: Entity): string | undefined => this.appearances.of(face).material;
    const whole = attempt(() => shellGeometry(readShells(shells, materialOf)));
    const mustClose = entity.type === TYPE.solid;
    let bodies = whole instanceof ModelError || whole.faces.length === 0 ? [] : [whole];
    if (bodies.length === 0) {
      const faces = shells.flat().flatMap(({ entity: face, reversed }) => {
        const own = { appearance: { ...PLAIN, material: materialOf(face) }, placement: IDENTITY };
        const read = attempt(() => this.facesOf(face, own));
        if (read instanceof ModelError) report.skip('a face', read, face.line);
        if (read instanceof ModelError) return [];
        return reversed ? read.map((loose) => ({ ...loose, face: flipFace(loose.face) })) : read;
      });
      bodies = joinFaces(faces, this.resolution, report).map(({ shell }) => shellGeometry(shell));
    }
    if (mustClose && !bodies.every(isSolid)) {
      report.note('A solid is not closed: some of its faces are missing or do not meet.', entity.line);
    }
    for (const content of bodies) members.push({ ...setting, id: entity.id, content });
  }

  private addInstances(entity: Entity, setting: Setting, { members }: Gathered): void {
    for (const [definition, inner] of usesIn(entity)) {
      const content = this.subfigure(definition);
      const own = definition.type === TYPE.subfigure ? placementOf(definition) : IDENTITY;
      const placement = [setting.placement, placementOf(entity), inner, own].reduce(compose);
      const appearance = inherit(setting.appearance, { ...this.appearances.of(definition), hidden: false });
      if (content.objectCount === 0) continue;
      members.push({ ...setting, id: entity.id, content, appearance, placement: requireRegular(entity, placement) });
    }
  }
}

/** What an instance or an assembly shows, and where. */
function usesIn(entity: Entity): [Entity, Affine][] {
  if (entity.type === TYPE.solidInstance) return [[entity.pointer(1), IDENTITY]];
  if (entity.type === TYPE.instance) {
    const factor = entity.real(5, 1) || 1;
    const offset = translation([entity.real(2, 0), entity.real(3, 0), entity.real(4, 0)]);
    return [[entity.pointer(1, TYPE.subfigure), compose(offset, scaling([factor, factor, factor]))]];
  }
  const count = entity.count(1);
  return entity.pointers(2, count).map((item, i) => {
    const at = 2 + count + i;
    return [item, entity.optional(at) ? readMatrix(entity.pointer(at, TYPE.matrix)) : IDENTITY];
  });
}

/** Joined faces are named after the first that has a name. Each keeps its own material. */
function memberOf({ shell, members }: JoinedFaces): Member {
  const [{ appearance, entity, group }] = members;
  const name = members.find((member) => member.appearance.name)?.appearance.name;
  return {
    id: entity.id,
    content: shellGeometry(shell),
    appearance: { ...appearance, name, material: undefined },
    placement: IDENTITY,
    group,
  };
}

function pointCountOf(content: Member['content']): number {
  if (content.kind === 'figure') return content.pointCount;
  if (content.kind === 'curve') return content.curve.points.length / 3;
  const splines = content.faces.flatMap(({ surface, loops }) => [surface, ...loops.flatMap(({ curves }) => curves)]);
  return splines.reduce((sum, { points }) => sum + points.length / 3, 0);
}
