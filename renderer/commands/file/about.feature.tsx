import Info from 'lucide-solid/icons/info';
import { For, type JSX } from 'solid-js';
import logo from '../../../assets/icons/batten.svg';
import { description, version } from '../../../package.json';
import { Modal } from '../../panels/fields/modal';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import './file-dialogs.css';

/** An entry of licenses.json, which the build makes from what it bundles. */
interface Notice {
  name: string;
  version: string;
  license: string;
  text: string;
}

function AboutDialog(props: { notices: Notice[]; close: () => void }): JSX.Element {
  return (
    <Modal
      title="About Batten"
      class="about-dialog"
      onClose={props.close}
      buttons={
        <button type="button" class="button primary" onClick={() => props.close()}>
          Close
        </button>
      }
    >
      <div class="about-heading">
        <img src={logo} alt="" width="64" height="64" />
        <div>
          <strong>Batten {version}</strong>
          <p>{description}.</p>
          <p class="muted">Free software under the MIT licence.</p>
        </div>
      </div>
      <p class="muted">
        Solid operations and STEP reading use Open CASCADE Technology. The teapot is Martin Newell's. Batten includes:
      </p>
      <ul aria-label="Third-party licences">
        <For each={props.notices}>
          {(notice) => (
            <li>
              <details>
                <summary>
                  {notice.name} <span class="muted">{notice.version}</span>
                  <span class="muted about-licence">{notice.license}</span>
                </summary>
                <pre>{notice.text}</pre>
              </details>
            </li>
          )}
        </For>
      </ul>
    </Modal>
  );
}

export default defineFeature({
  order: 99,
  commands: [
    defineCommand({
      id: 'help.about',
      title: 'About Batten',
      description: 'Shows the version, and the licences of the software that Batten includes.',
      keywords: 'license credits',
      menu: 'Help',
      section: 'About',
      icon: Info,
      async action({ dialogs }) {
        const notices = (await (await fetch('/licenses.json')).json()) as Notice[];
        await dialogs.show((close) => <AboutDialog notices={notices} close={close} />);
      },
    }),
  ],
});
