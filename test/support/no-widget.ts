// Stands in for icons and widgets under Node, where features are loaded for their commands and nothing is rendered.
export default () => null;
