/** The library types its runtime only under a name that an ES module cannot import. */
declare module 'handlebars/runtime.js' {
  export { default } from 'handlebars';
}
