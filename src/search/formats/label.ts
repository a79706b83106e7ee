/** "NCBIGene:7157, Homo sapiens": what tells a molecule from its namesakes. The page bundles this file. */
export const labelOf = ({ id, organismName }: { id: string; organismName?: string }): string =>
  organismName ? `${id}, ${organismName}` : id;
