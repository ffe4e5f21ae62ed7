// Stands in a page for the Node modules that the peers import, but do not need in order to write HTML.
module.exports = () => {};
