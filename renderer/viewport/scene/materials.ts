import type { Effect } from '@babylonjs/core/Materials/effect';
import { Material } from '@babylonjs/core/Materials/material';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial';
import type { SurfaceAnalysis } from '../../editor/workspace';
import dotFragment from './shaders/dot.fragment.glsl?raw';
import flatFragment from './shaders/flat.fragment.glsl?raw';
import flatVertex from './shaders/flat.vertex.glsl?raw';
import gridFragment from './shaders/grid.fragment.glsl?raw';
import gridVertex from './shaders/grid.vertex.glsl?raw';
import lens from './shaders/lens.glsl?raw';
import strokeVertex from './shaders/stroke.vertex.glsl?raw';
import surfaceFragment from './shaders/surface.fragment.glsl?raw';
import surfaceVertex from './shaders/surface.vertex.glsl?raw';
import type { Stage } from './stage';

/** Sets one mesh's uniforms just before it is drawn, so that all meshes of a sort can share a material. */
export type Paint = (effect: Effect) => void;

interface Recipe {
  vertexSource: string;
  fragmentSource: string;
  attributes: string[];
  uniforms: string[];
  fillMode?: number;
}

const FLAT = {
  vertexSource: lens + flatVertex,
  fragmentSource: flatFragment,
  attributes: [],
  uniforms: ['sizeAndLift'],
};

const RECIPES = {
  surface: {
    vertexSource: surfaceVertex,
    fragmentSource: surfaceFragment,
    attributes: ['normal', 'tint', 'curvature'],
    uniforms: ['finish', 'glow', 'hatching', 'analysis', 'rampRange', 'pull', 'ramp'],
  },
  fill: FLAT,
  hairline: { ...FLAT, fillMode: Material.LineListDrawMode },
  dot: {
    ...FLAT,
    fragmentSource: dotFragment,
    uniforms: ['sizeAndLift', 'outline'],
    fillMode: Material.PointListDrawMode,
  },
  stroke: { ...FLAT, vertexSource: lens + strokeVertex, attributes: ['other'] },
  grid: {
    vertexSource: gridVertex,
    fragmentSource: gridFragment,
    attributes: [],
    uniforms: ['cells', 'origin', 'xColor', 'yColor'],
  },
} satisfies Record<string, Recipe>;

export type MaterialName = keyof typeof RECIPES;

/** The few materials that everything is drawn with, each compiled when first needed. */
export class Materials {
  private readonly compiled = new Map<string, ShaderMaterial>();

  constructor(readonly stage: Stage) {}

  /** Blended over what is there; it hides nothing that is drawn later. */
  get(name: MaterialName): ShaderMaterial {
    return this.material(name, true, []);
  }

  surface(seeThrough: boolean, analysis?: SurfaceAnalysis): ShaderMaterial {
    return this.material('surface', seeThrough, analysis ? [analysis.type === 'zebra' ? 'ZEBRA' : 'RAMP'] : []);
  }

  /** Draws nothing, but hides what is behind it: under a surface that is seen through, it hides that one's far side. */
  depthOnly(): ShaderMaterial {
    return Object.assign(this.material('surface', false, ['DEPTH_ONLY']), { disableColorWrite: true });
  }

  private material(name: MaterialName, blended: boolean, defines: string[]): ShaderMaterial {
    const key = [name, blended, ...defines].join();
    const material = this.compiled.get(key) ?? this.create(name, blended, defines);
    this.compiled.set(key, material);
    return material;
  }

  private create(name: MaterialName, blended: boolean, defines: string[]): ShaderMaterial {
    const { stage } = this;
    const { vertexSource, fragmentSource, attributes, uniforms, fillMode }: Recipe = RECIPES[name];
    const options = {
      attributes: ['position', ...attributes],
      uniforms: ['worldView', 'projection', 'lens', 'baseColor', ...uniforms],
      needAlphaBlending: blended,
      defines,
    };
    const material = new ShaderMaterial(name, stage.scene, { vertexSource, fragmentSource }, options, false);
    material.backFaceCulling = false;
    material.sideOrientation = Material.CounterClockWiseSideOrientation;
    material.fillMode = fillMode ?? Material.TriangleFillMode;
    material.zOffset = name === 'surface' ? 1 : 0;
    material.onCompiled = () => stage.invalidate();
    material.onBindObservable.add((mesh) => {
      const effect = material.getEffect();
      const projection = stage.currentView().projection();
      const base = projection.pixelSize(0);
      effect.setFloat4('lens', projection.rect.width, projection.rect.height, base, projection.pixelSize(1) - base);
      (mesh.metadata as Paint)(effect);
    });
    return material;
  }
}
