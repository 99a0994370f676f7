import type { SeamReport } from '@batten/core/service/inspect/seams';
import type { SeamGrade } from '@batten/core/shell/inspect/seam-report';
import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import type { Mark } from '../../editor/marks';
import { plural } from '../../editor/selection/describe';
import { Card } from './card';
import { inspectionOf } from './inspection';

const GRADES: Record<SeamGrade, { label: string; color: `#${string}` }> = {
  open: { label: 'Open', color: '#e5403a' },
  G0: { label: 'G0, creased', color: '#f0a030' },
  G1: { label: 'G1, tangent', color: '#39b8e0' },
  G2: { label: 'G2, curvature', color: '#4fc06a' },
};

const ofGrade = (reports: SeamReport[], grade: string): SeamReport[] =>
  reports.filter((report) => report.grade === grade);

export function seamMarks(reports: SeamReport[]): Mark[] {
  return Object.entries(GRADES).map(([grade, { color }]) => ({
    type: 'segments',
    points: ofGrade(reports, grade).flatMap(({ samples }) =>
      samples.slice(1).flatMap(({ point }, i) => [samples[i].point, point]),
    ),
    color,
    size: 4,
  }));
}

/** Values below `floor` are rounding, and are neither printed nor blown up in the plot. */
function Figure(props: { label: string; values: number[]; unit: string; floor: number }): JSX.Element {
  const largest = (): number => props.values.reduce((most, value) => Math.max(most, value), 0);
  const outline = (): string => {
    const top = Math.max(largest(), 1e3 * props.floor);
    return `M0 1${props.values.map((value, i) => `L${i / (props.values.length - 1)} ${1 - (0.95 * value) / top}`).join('')}L1 1`;
  };
  return (
    <div role="group" aria-label={props.label}>
      <div class="seam-figure">
        <span class="muted">{props.label}</span>
        <span>{`${largest() < props.floor ? 0 : formatNumber(largest(), 3)}${props.unit}`}</span>
      </div>
      <svg class="seam-plot" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <path d={outline()} />
      </svg>
    </div>
  );
}

export function SeamCard(): JSX.Element {
  const editor = useEditor();
  const { seams, seamReports } = inspectionOf(editor);
  const units = (): string => editor.store.committed().units;
  const values = (reports: SeamReport[], key: 'gap' | 'angle' | 'curvatureJump'): number[] =>
    reports.flatMap(({ samples }) => samples.map((sample) => sample[key]));
  return (
    <Show when={seams().length > 0}>
      <Card title="Seam Report" onClose={() => seams.set([])}>
        <Show when={seamReports().value} fallback={<p class="muted">{seamReports().problem ?? 'Measuring…'}</p>}>
          {(reports) => (
            <>
              <For each={Object.entries(GRADES).filter(([grade]) => ofGrade(reports(), grade).length > 0)}>
                {([grade, { label, color }]) => (
                  <div class="seam-figure">
                    <span class="swatch-label" style={{ '--swatch': color }}>
                      {label}
                    </span>
                    <span>{plural(ofGrade(reports(), grade).length, 'seam')}</span>
                  </div>
                )}
              </For>
              <Figure label="Largest gap" values={values(reports(), 'gap')} unit={` ${units()}`} floor={1e-9} />
              <Figure label="Largest angle" values={values(reports(), 'angle')} unit="°" floor={1e-4} />
              <Figure
                label="Curvature jump"
                values={values(reports(), 'curvatureJump')}
                unit={` /${units()}`}
                floor={1e-8}
              />
            </>
          )}
        </Show>
      </Card>
    </Show>
  );
}
