// The bundler gives a shader file as its text.
declare module "*.glsl" {
  const source: string;
  export default source;
}
