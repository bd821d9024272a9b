import { simplify } from "./words.ts";

/** A unit's size in kilograms, litres, minutes, kilometres or km/h. */
export interface Unit {
  name: string;
  size: number;
  of: "mass" | "volume" | "time" | "length" | "speed";
}

const UNITS: [Unit["of"], number, string][] = [
  ["mass", 0.001, "g gram grams"],
  ["mass", 1, "kg kgs kilo kilos kilograms"],
  ["mass", 1000, "t tonne tonnes tonnen toneladas"],
  ["mass", 0.45359237, "lb lbs pounds"],
  ["mass", 0.028349523125, "oz ounces"],
  ["volume", 28.316846592, "ft3 cuft"],
  ["volume", 0.001, "ml"],
  ["volume", 100, "hl"],
  ["volume", 1, "l litre litres liter liters"],
  ["volume", 1000, "m3 cbm"],
  ["time", 1 / 60_000, "ms milliseconds"],
  ["time", 1 / 60, "s sec secs second seconds sek sekunden secondes segundos seconden secondi"],
  ["time", 1, "min mins minute minutes minuten minutos minuti mn"],
  ["time", 60, "h hr hrs hour hours std stunden heure heures hora horas uur uren ore"],
  ["time", 1440, "days"],
  ["length", 0.001, "m metres meters"],
  ["length", 1, "km kms kilometres kilometers"],
  ["length", 1.609344, "mi mile miles"],
  ["speed", 1, "kmh kph kmu"],
  ["speed", 1.609344, "mph"],
];

const BY_NAME = new Map(
  UNITS.flatMap(([of, size, names]) =>
    names.split(" ").map((name) => [name, { name: names.split(" ")[0], size, of }] as const),
  ),
);

export const unitNamed = (text: string): Unit | undefined => BY_NAME.get(simplify(text));
