import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ParamModules, ParamView } from "../../src/views.js";
import { useLive } from "../lib/api.js";
import { digits, sentence } from "../lib/format.js";
import { href } from "../lib/router.js";
import { tabValue } from "../lib/tab-storage.js";
import { Card, Loaded, Tabs, View } from "../ui/layout.js";
import { Text } from "../ui/values.js";
import { ChangePreview, type Edits } from "./preview.js";

interface FieldProps {
  id: string;
  param: ParamView;
  /** The parts of a group share a description, which is shown once. */
  isDescribed: boolean;
  edited: string | undefined;
  edit(value: string | undefined): void;
}

function Field({ id, param, isDescribed, edited, edit }: FieldProps) {
  const { name, value, unit, description, derived, pending } = param;
  const standing = pending?.value ?? value;
  const input = useRef<HTMLInputElement>(null);
  // On a narrow screen, the preview opens over the lower part of the form.
  useEffect(() => {
    if (input.current === document.activeElement) input.current?.scrollIntoView({ block: "nearest" });
  }, [edited]);
  return (
    <div class={edited === undefined ? "param" : "param edited"}>
      <div>
        <label for={id}>{name.split(/(?<=\.)/).flatMap((part) => [part, <wbr key={part} />])}</label>
        <p id={`${id}-meaning`} hidden={!isDescribed}>
          {description}
        </p>
        {pending && (
          <p class="pending">
            <Text of={`${value} now, and ${pending.value} from block ${digits(pending.height)}`} />
          </p>
        )}
      </div>
      <div>
        <input
          ref={input}
          id={id}
          value={edited ?? standing}
          readOnly={derived}
          spellcheck={false}
          autocomplete="off"
          aria-describedby={`${id}-meaning`}
          onInput={({ currentTarget }) => edit(currentTarget.value === standing ? undefined : currentTarget.value)}
        />
        <small>{derived ? "set by the chain" : unit}</small>
      </div>
    </div>
  );
}

const storedEdits = tabValue<Edits>("edits");

export function Params({ tab = "shared" }: { tab: string | undefined }) {
  const answer = useLive<ParamModules>("params");
  const [edits, setEdits] = useState<Edits>(() => storedEdits.get() ?? {});
  useLayoutEffect(() => storedEdits.set(edits), [edits]);
  const editOf = (id: string) => (value: string | undefined) =>
    setEdits(({ [id]: _, ...others }) => (value === undefined ? others : { ...others, [id]: value }));

  function tabOf({ name }: { name: string }) {
    const edited = Object.keys(edits).filter((id) => id.startsWith(`${name}.`)).length;
    return { name, href: href(["params", name]), badge: edited ? `${edited} edited` : undefined };
  }

  return (
    <View title="Parameters" note="Edit a value to see what would change, and when.">
      <Loaded from={answer}>
        {({ modules }) => {
          const { name, params = [] } = modules.find((module) => module.name === tab) ?? modules[0] ?? { name: "" };
          return (
            <>
              <Tabs label="Modules" current={name} tabs={modules.map(tabOf)} />
              <div class="columns editor">
                <Card title={sentence(name)}>
                  {params.map((param, index) => {
                    const id = `${name}.${param.name}`;
                    const isDescribed = params[index - 1]?.description !== param.description;
                    return <Field key={id} {...{ id, param, isDescribed }} edited={edits[id]} edit={editOf(id)} />;
                  })}
                </Card>
                <ChangePreview edits={edits} discard={() => setEdits({})} />
              </div>
            </>
          );
        }}
      </Loaded>
    </View>
  );
}
