import { type Input, refuse } from "./input.js";
import { isOpaque, TypeId } from "./types.js";

type Skip = () => void;

/** Passes over the fields that a sender has and the receiver lacks, as Go does. */
export class Skipper {
  readonly #input: Input;
  readonly #readTypes: () => void;
  readonly #known = new Map<number, Skip>();

  /** `readTypes` reads the definitions and the type id that an interface value carries. */
  constructor(input: Input, readTypes: () => void) {
    this.#input = input;
    this.#readTypes = readTypes;
  }

  /** Refuses a type that is not fully defined, even if no value of it follows. */
  forType(id: number): Skip {
    const known = this.#known.get(id);
    if (known) return known;
    // Registered before it is built, because a type may contain itself.
    const skip = (): void => this.#input.nested(built);
    this.#known.set(id, skip);
    const built = this.#input.nested(() => this.#build(id));
    return skip;
  }

  #build(id: number): Skip {
    const input = this.#input;
    if (id >= TypeId.bool && id <= TypeId.float) return () => input.uint();
    if (id === TypeId.bytes || id === TypeId.string) return () => input.bytes();
    if (id === TypeId.complex) return () => input.elements(2, () => input.uint());
    if (id === TypeId.interface) {
      return () => {
        input.bytes();
        this.#readTypes();
        input.bytes();
      };
    }
    const type = input.types.get(id) ?? refuse(`type ${id} is not defined`);
    if (type.arrayT) return this.#sequence([type.arrayT.elem], type.arrayT.len);
    if (type.mapT) return this.#sequence([type.mapT.key, type.mapT.elem]);
    if (type.sliceT) return this.#sequence([type.sliceT.elem]);
    if (type.structT) {
      const fields = type.structT.field.map((field) =>
        field.name === "" ? refuse("a field has no name") : this.forType(field.id),
      );
      return () => input.struct(fields, (skip) => skip());
    }
    return isOpaque(type) ? () => input.bytes() : refuse(`type ${id} is of no kind`);
  }

  #sequence(elementIds: number[], fixedLength?: number): Skip {
    const parts = elementIds.map((id) => this.forType(id));
    return () => {
      // Go reads this count as signed, and a negative one as none.
      const count = Number(BigInt.asIntN(64, this.#input.uint()));
      if (fixedLength !== undefined && count !== fixedLength) refuse("an array's length is not its type's");
      this.#input.elements(count, () => {
        for (const skip of parts) skip();
      });
    };
  }
}
