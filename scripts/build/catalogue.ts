// Writes the descriptions of the steps to where the window and the document's edits can read them.
import { writeFileSync } from 'node:fs';
import { catalogueText } from '@batten/core/steps/registry';

writeFileSync('core/src/document/construction/catalogue.json', catalogueText());
