// What a day needs besides its tables.

import type { VNode } from "preact";
import type { SavedDay } from "../../formats/saved-day.ts";
import type { Objective } from "../../model/basics.ts";
import { quote } from "../../model/errors.ts";
import { tileSource } from "../../report/tiles.ts";
import { changeDay, changeFile, changeOptions } from "../orders.ts";
import { DEFAULT_SECONDS } from "../planning.ts";
import type { Sitting } from "../sitting.ts";
import { attempt, prefer, preferences, sitting } from "../state.ts";
import { Button, Field, FileButton, Form, Menu, numberIn } from "./controls.tsx";

const AIMS: Record<Objective, string> = {
  distance: "The lowest cost",
  vehicles: "The fewest vehicles",
  balance: "Even working days",
};
const PATIENCE = { 3: "3 seconds", 10: "10 seconds", 30: "30 seconds", 120: "2 minutes", 600: "10 minutes" };
const MATRICES = { distances: ["km", "m", "miles"], durations: ["min", "s", "h"] } as const;

function Matrix({ what, day: { files, options } }: { what: keyof typeof MATRICES; day: SavedDay }): VNode {
  const words = what === "distances" ? "distances" : "travel times";
  if (!files[what])
    return <FileButton onFile={(file) => changeFile(what, file)}>{`Open a table of ${words}`}</FileButton>;
  const units = MATRICES[what].map((unit): [string, string] => [unit, unit]);
  return (
    <>
      <Menu
        label={`Unit of ${files[what].name}`}
        value={options[`${what}Unit`] ?? MATRICES[what][0]}
        choices={units}
        onChange={(unit) => changeOptions({ [`${what}Unit`]: unit })}
      />
      <Button onClick={() => changeFile(what, undefined)}>Remove the {words}</Button>
    </>
  );
}

function Servers({ day }: { day: SavedDay }): VNode {
  const { roads, tiles, attribution } = preferences.value;
  const useRoads = (text: (name: string) => string): unknown => {
    if (text("url")) prefer({ roads: { service: text("service") as "osrm", url: text("url") } });
    return changeDay(() => ({ onRoads: text("url") !== "" }));
  };
  const nameTiles = (text: string | undefined): unknown =>
    attempt(() => prefer({ tiles: text && tileSource(text) && text }));
  return (
    <section>
      <h2>Servers</h2>
      <p>
        Without these, vehicles drive in straight lines, and nothing leaves this computer. A road server
        learns where your stops are, and a map server which area you look at.
      </p>
      <Form onSubmit={useRoads}>
        <label class="field">
          <span>Kind of road server</span>
          <select name="service">
            <option value="osrm">OSRM</option>
            <option value="valhalla" selected={roads?.service === "valhalla"}>
              Valhalla
            </option>
          </select>
        </label>
        <Field name="url" label="Its address" value={roads?.url} hint="http://localhost:5000" />
        <Button>Use its roads for this day</Button>
        {day.onRoads && (
          <Button onClick={() => changeDay(() => ({ onRoads: false }))}>Go back to straight lines</Button>
        )}
      </Form>
      <div class="fields">
        <Field
          label="Street map"
          value={tiles}
          hint="https://tiles.example.org/{z}/{x}/{y}.png"
          onChange={nameTiles}
        />
        <Field
          label="Its credit"
          value={attribution}
          hint="OpenStreetMap contributors"
          onChange={(text) => prefer({ attribution: text })}
        />
      </div>
    </section>
  );
}

export function NumberOption({
  name,
  label,
  hint,
}: {
  name: "speed" | "lateCost";
  label: string;
  hint: string;
}): VNode {
  const change = (text: string | undefined): unknown =>
    attempt(() => void changeOptions({ [name]: numberIn(text, quote(label)) }));
  return <Field label={label} value={sitting.value?.day.options[name]} hint={hint} onChange={change} />;
}

export function SettingsView({ present: { day, grids } }: { present: Sitting }): VNode {
  const { depot, tab, traffic } = day.options;
  const isWorkbook = /\.xls[xm]$/i.test(day.files.stops.name);
  return (
    <>
      <section>
        <h2>Settings</h2>
        <div class="fields">
          {!day.onRoads && <NumberOption name="speed" label="Speed (km/h)" hint="on straight lines" />}
          {grids.stops && (
            <Field
              label="Depot"
              value={depot}
              hint="a name, or 52.11, 5.07"
              onChange={(text) => changeOptions({ depot: text })}
            />
          )}
          {isWorkbook && (
            <Field label="Tab to plan" value={tab} onChange={(text) => changeOptions({ tab: text })} />
          )}
          <NumberOption name="lateCost" label="Cost of a minute late" hint="never late" />
          <Field
            label="Rush hours, with their share of the speed"
            value={traffic}
            hint="07:00-09:00=0.6"
            onChange={(text) => changeOptions({ traffic: text })}
          />
          <Menu
            label="Aim for"
            value={day.objective ?? "distance"}
            choices={AIMS}
            onChange={(aim) => changeDay(() => ({ objective: aim as Objective }))}
          />
          <Menu
            label="Plan for up to"
            value={String(preferences.value.seconds ?? DEFAULT_SECONDS)}
            choices={PATIENCE}
            onChange={(seconds) => prefer({ seconds: Number(seconds) })}
          />
        </div>
        {grids.stops && (
          <div class="fields">
            <Matrix what="distances" day={day} />
            <Matrix what="durations" day={day} />
          </div>
        )}
      </section>
      <Servers day={day} />
    </>
  );
}
