// What the headings of a table of stops mean.

export type Column = keyof typeof SYNONYMS;

/** Headings are compared in lower case, with only their letters and digits, and without a unit in brackets. */
const SYNONYMS = {
  id: "id custno custnr custid customerno customernumber customerid no nr number node nodeid stopid stopno orderid index code",
  name: "name customer cust customername client stop stopname location label site",
  x: "x xcoord xcoordinate coordx xpos posx easting",
  y: "y ycoord ycoordinate coordy ypos posy northing",
  lat: "lat latitude",
  lon: "lon lng long longitude",
  demand: "demand quantity qty load weight volume amount size units pallets parcels delivery",
  ready:
    "ready readytime earliest earliesttime earlieststart open opens opening opentime from start starttime twstart twearly twopen windowstart timewindowstart",
  due: "due duedate duetime latest latesttime lateststart close closes closing closetime to until end endtime deadline twend twlate twclose windowend timewindowend",
  window: "window timewindow tw",
  service: "service servicetime serviceduration duration stoptime unloadtime",
  depot: "depot isdepot",
  kind: "type kind role",
  capacity: "capacity vehiclecapacity",
  vehicles: "vehicles fleet fleetsize",
  remark:
    "note notes comment comments remark remarks description address street city town zip zipcode postcode postalcode state country phone email contact",
};

const MEANINGS = new Map(
  Object.entries(SYNONYMS).flatMap(([column, words]) =>
    words.split(" ").map((word) => [word, column as Column] as const),
  ),
);

const BRACKETS = /[([]([^()[\]]*)[)\]]/;

export function columnOf(heading: string): Column | undefined {
  if (heading.trim() === "#") return "id";
  return MEANINGS.get(
    heading
      .replace(BRACKETS, "")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, ""),
  );
}

/** Minutes per unit, where a heading such as "Service (s)" names a unit of time. */
export function minutesPerUnit(heading: string): number | undefined {
  const unit = BRACKETS.exec(heading)?.[1].trim().toLowerCase() ?? "";
  if (/^(s|secs?|seconds?)$/.test(unit)) return 1 / 60;
  if (/^(h|hrs?|hours?)$/.test(unit)) return 60;
  return /^(mins?|minutes?)$/.test(unit) ? 1 : undefined;
}
