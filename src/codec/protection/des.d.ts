declare module 'des.js' {
  interface Decipher {
    update(bytes: Uint8Array): number[];
    final(): number[];
  }
  const des: {
    EDE: unknown;
    CBC: {
      instantiate(base: unknown): {
        create(options: {
          type: 'decrypt';
          key: Uint8Array;
          iv: Uint8Array;
          padding: boolean;
        }): Decipher;
      };
    };
  };
  export default des;
}
