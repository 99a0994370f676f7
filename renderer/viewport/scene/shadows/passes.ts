import { Constants } from '@babylonjs/core/Engines/constants';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper';
import type { Effect } from '@babylonjs/core/Materials/effect';
import { EffectRenderer, EffectWrapper } from '@babylonjs/core/Materials/effectRenderer';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import { Color4 } from '@babylonjs/core/Maths/math.color';
import { Matrix } from '@babylonjs/core/Maths/math.vector';
import { Viewport } from '@babylonjs/core/Maths/math.viewport';
import type { Mesh } from '@babylonjs/core/Meshes/mesh';
import type { Size } from '../../camera/projection';
import blur from '../shaders/blur.fragment.glsl?raw';
import clipping from '../shaders/clipping.glsl?raw';
import depthFragment from '../shaders/depth.fragment.glsl?raw';
import depthVertex from '../shaders/depth.vertex.glsl?raw';
import lens from '../shaders/lens.glsl?raw';
import occlusion from '../shaders/occlusion.fragment.glsl?raw';
import screenVertex from '../shaders/screen.vertex.glsl?raw';
import softShadow from '../shaders/soft-shadow.fragment.glsl?raw';
import soften from '../shaders/soften.fragment.glsl?raw';
import { LAYERS, type Stage } from '../stage';

const DEPTH = { vertexShader: lens + depthVertex, fragmentShader: clipping + depthFragment };
const PROGRAMS = {
  depth: DEPTH,
  clippedDepth: { ...DEPTH, defines: ['#define CLIPPED'] },
  occlusion: { vertexShader: screenVertex, fragmentShader: occlusion },
  blur: { vertexShader: screenVertex, fragmentShader: blur },
  softShadow: { vertexShader: screenVertex, fragmentShader: softShadow },
  soften: { vertexShader: screenVertex, fragmentShader: soften },
};
type Program = keyof typeof PROGRAMS;

const UNIFORMS = ['worldView', 'projection', 'clipping', 'measure', 'frame', 'texel', 'margin'];
const NOTHING = new Color4(0, 0, 0, 0);
const WHOLE = new Viewport(0, 0, 1, 1);

/** A texture of one channel that can be drawn into: 32-bit depths, or bytes that are read with filtering. */
export class Target {
  texture: ThinTexture | null = null;
  private wrapper?: RenderTargetWrapper;

  constructor(
    private readonly stage: Stage,
    private readonly holds: 'depths' | 'bytes',
  ) {}

  /** Clears it, and sends what `draw` draws there. */
  fill({ width, height }: Size, draw: () => void): void {
    const engine = this.stage.scene.getEngine();
    const depths = this.holds === 'depths';
    if (this.wrapper?.width !== width || this.wrapper.height !== height) {
      this.release();
      this.wrapper = engine.createRenderTargetTexture(
        { width, height },
        {
          format: Constants.TEXTUREFORMAT_R,
          type: depths ? Constants.TEXTURETYPE_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE,
          samplingMode: depths ? Constants.TEXTURE_NEAREST_SAMPLINGMODE : Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
          generateDepthBuffer: depths,
          generateMipMaps: false,
        },
      );
      this.texture = new ThinTexture(this.wrapper.texture);
      this.texture.wrapU = this.texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    }
    engine.bindFramebuffer(this.wrapper);
    engine.setDepthWrite(true);
    engine.clear(NOTHING, true, depths);
    draw();
    engine.unBindFramebuffer(this.wrapper);
  }

  release(): void {
    this.wrapper?.dispose();
    this.wrapper = undefined;
    this.texture = null;
  }
}

/** Draws outside the scene's own frame: the depth of the model, and filters over such maps. */
export class Passes {
  private readonly renderer: EffectRenderer;
  private readonly programs = new Map<Program, EffectWrapper>();

  constructor(readonly stage: Stage) {
    this.renderer = new EffectRenderer(stage.scene.getEngine());
  }

  /** Compiles what it lacks. A frame is asked for when that is done. */
  isReady(...filters: Program[]): boolean {
    return [this.depthProgram(), ...filters].map((name) => this.program(name).isReady()).every(Boolean);
  }

  /** Draws the opaque surfaces. `setUniforms` gives the projection, the clipping plane and what to store. */
  drawDepth(view: Matrix, setUniforms: (effect: Effect) => void, viewport = WHOLE): void {
    const { scene } = this.stage;
    const engine = scene.getEngine();
    const { effect, drawWrapper } = this.program(this.depthProgram());
    engine.setViewport(viewport);
    engine.setState(false);
    engine.setDepthBuffer(true);
    engine.enableEffect(drawWrapper);
    setUniforms(effect);
    for (const mesh of scene.meshes as Mesh[]) {
      const { geometry, material, renderingGroupId } = mesh;
      const position = geometry?.getVertexBuffer('position');
      if (!geometry || !position || renderingGroupId !== LAYERS.model || material?.needAlphaBlending()) continue;
      const worldView = new Matrix();
      mesh.getWorldMatrix().multiplyToRef(view, worldView);
      effect.setMatrix('worldView', worldView);
      engine.bindBuffers({ position }, geometry.getIndexBuffer(), effect);
      engine.drawElementsType(Constants.MATERIAL_TriangleFillMode, 0, geometry.getTotalIndices());
    }
  }

  filter(name: Program, setUniforms: (effect: Effect) => void, viewport = WHOLE): void {
    const { renderer } = this;
    const program = this.program(name);
    renderer.saveStates();
    renderer.setViewport(viewport);
    renderer.applyEffectWrapper(program);
    this.stage.scene.getEngine().setState(false);
    setUniforms(program.effect);
    renderer.draw();
    renderer.restoreStates();
  }

  private depthProgram(): Program {
    return this.stage.isClipped() ? 'clippedDepth' : 'depth';
  }

  private program(name: Program): EffectWrapper {
    const program =
      this.programs.get(name) ??
      new EffectWrapper({
        ...PROGRAMS[name],
        name,
        engine: this.stage.scene.getEngine(),
        uniforms: [...UNIFORMS],
        samplers: ['depths', 'noisy'],
      });
    if (!program.isReady()) program.effect.executeWhenCompiled(() => this.stage.invalidate());
    this.programs.set(name, program);
    return program;
  }
}
