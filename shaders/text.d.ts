declare module '*.glsl' {
  const text: string;
  export default text;
}
declare module '*.txt' {
  const text: string;
  export default text;
}
declare module '*.scene' {
  const text: string;
  export default text;
}
declare module '*.hydra' {
  const text: string;
  export default text;
}
