import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { plural } from '../../editor/selection/describe';
import { SliderField } from '../../panels/fields/fields';
import { Fact } from '../../panels/fields/layout';
import { Card } from './card';
import { CheckCard } from './check-card';
import { ClippingCard } from './clipping-card';
import { inspectionOf } from './inspection';
import { SeamCard } from './seam-card';
import { ShadingCard } from './shading-card';
import { ThicknessCard } from './thickness-card';

export function InspectionCards(): JSX.Element {
  const { combs, combScale, combDensity, normals, openEdges, openEdgeCount, measurement } = inspectionOf(useEditor());
  return (
    <>
      <Show when={measurement()}>
        {(shown) => (
          <Card title={shown().title} onClose={() => measurement.set(undefined)}>
            <For each={shown().rows}>{([label, value]) => <Fact label={label}>{value}</Fact>}</For>
          </Card>
        )}
      </Show>
      <ClippingCard />
      <CheckCard />
      <ShadingCard />
      <ThicknessCard />
      <SeamCard />
      <Show when={combs().length > 0}>
        <Card title="Curvature Combs" onClose={() => combs.set([])}>
          <SliderField
            label="Scale"
            min={0.1}
            max={5}
            step={0.1}
            value={combScale()}
            onInput={combScale.set}
            onChange={combScale.set}
          />
          <SliderField
            label="Density"
            min={12}
            max={240}
            step={4}
            integer
            value={combDensity()}
            onInput={combDensity.set}
            onChange={combDensity.set}
          />
        </Card>
      </Show>
      <Show when={normals().length > 0}>
        <Card title="Normals" onClose={() => normals.set([])}>
          <p class="muted">They stand on the front side.</p>
        </Card>
      </Show>
      <Show when={openEdges()}>
        <Card title="Open Edges" onClose={() => openEdges.set(false)}>
          <p>{openEdgeCount() > 0 ? `${plural(openEdgeCount(), 'open edge')}, shown in red.` : 'No open edges.'}</p>
        </Card>
      </Show>
    </>
  );
}
