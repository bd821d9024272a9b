// The package's main file is the only one that both Node and bundlers import alike.
declare module "@googlemaps/polyline-codec/dist/index.umd.js" {
  import * as codec from "@googlemaps/polyline-codec";
  export default codec;
}
