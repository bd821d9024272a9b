// What headings and cells may say, in English, German, French, Spanish, Dutch, Italian and Portuguese. Words are
// compared in lower case, without accents, spaces or punctuation.

/** Kinds of load, for a column of stops and for the capacity of a vehicle alike. */
export const LOADS = {
  demand:
    "demand quantity qty load amount size units delivery menge bedarf anzahl stuck ladung quantite demande charge cantidad demanda unidades carga aantal hoeveelheid vraag lading quantita domanda carico quantidade",
  weight: "weight kg tonnes gewicht poids peso",
  volume: "volume m3 cbm litres liters volumen inhoud",
  pallets: "pallets pallet paletten palettes pales palets bancali paletes",
  parcels:
    "parcels packages boxes crates cartons pakete kisten colis paquetes bultos cajas pakketten colli dozen pacchi pacotes caixas volumes",
};

const POSITION = {
  x: "x xcoord xcoordinate coordx xpos posx easting",
  y: "y ycoord ycoordinate coordy ypos posy northing",
  lat: "lat latitude breitengrad breite latitud breedtegraad breedte latitudine",
  lon: "lon lng long longitude lange laenge langengrad laengengrad longitud lengtegraad longitudine",
};

const HOURS = {
  ready:
    "ready readytime earliest earliesttime earlieststart open opens opening opentime from start starttime twstart twearly twopen windowstart windowopen windowfrom timewindowstart starttimewindow notbefore von ab beginn fruhestens fruehestens debut de apartirde ouverture desde inicio apertura van vanaf begin dalle da inizio das abertura",
  due: "due duedate duetime latest latesttime lateststart close closes closing closetime to until till by end endtime deadline twend twlate twclose windowend windowclose windowto timewindowend endtimewindow notafter bis ende spatestens spaetestens fin jusqua fermeture hasta cierre tot einde eind alle fine entro chiusura ate fim fecho",
  window:
    "window windows timewindow timewindows tw slot timeslot openinghours zeitfenster offnungszeiten creneau creneauhoraire fenetre plagehoraire horaires ventana ventanahoraria franja franjahoraria horario tijdvenster venster tijdvak openingstijden finestra fasciaoraria orario janela janeladetempo",
};

const SKILLS =
  "skills skill requires requiredskills equipment fahigkeiten qualifikation competences habilidades vaardigheden competenze competencias";
export const CAPACITY =
  "capacity vehiclecapacity maxload payload kapazitat kapazitaet nutzlast capacite capacidad capaciteit laadvermogen capacita portata capacidade";
const COUNT =
  "vehicles numvehicles numberofvehicles vehiclecount vehiclenumber maxvehicles fleet fleetsize vans trucks fahrzeuge vehicules vehiculos voertuigen veicoli veiculos";
const SPEED = "speed averagespeed avgspeed geschwindigkeit vitesse velocidad snelheid velocita velocidade";
const DRIVER =
  "vehicle driver truck courier technician fahrzeug fahrer vehicule chauffeur vehiculo conductor voertuig veicolo autista veiculo motorista";
const DAYS = "days weekdays tage wochentage jours dias dagen giorni";
export const PICKUP =
  "pickup pickups return returns collect collection backhaul abholung retoure ruckgabe ruckware collecte enlevement retour recogida devolucion ophalen ritiro reso recolha coleta";

/** Limits that may stand above the header, in a column that has one value, or in the fleet's table. */
const LIMITS = {
  capacity: CAPACITY,
  speed: SPEED,
  maxDuration:
    "maxduration maxtotaltime maxrouteduration maxroutetime maximumduration maxshift shiftlength maxhours maxworkingtime maxdauer maxarbeitszeit dureemax duracionmaxima maxduur duratamassima duracaomaxima",
  maxDistance:
    "maxdistance maxroutelength maxroutedistance maximumdistance maxkm range autonomy autonomia autonomie maxstrecke reichweite distancemax distanciamaxima maxafstand distanzamassima",
  maxDriving: "maxdriving maxdrivingtime maxtraveltime maxfahrzeit conduitemax maxrijtijd",
  maxStops:
    "maxstops maxordercount maxtasks maxdeliveries maximumstops maxstopps arretsmax maxparadas maxfermate maxparagens",
  fixedCost:
    "fixedcost startupcost fixedcosts costperday fixkosten coutfixe costefijo costofijo vastekosten costofisso custofixo",
  distanceCost:
    "distancecost costpermile costperkilometer costperkilometre costperkm perkm costperdistance costkm kostenprokm coutparkm costeporkm kostenperkm costoalkm custoporkm",
  timeCost:
    "timecost costperhour perhour hourlyrate costhour kostenprostunde stundensatz coutparheure costeporhora kostenperuur costoorario custoporhora",
  overtimeCost: "overtimecost overtimecostperhour overtimeperhour overtimerate uberstundensatz",
  overtimeAfter: "overtimeafter overtimefrom uberstundenab",
  maxOvertime: "maxovertime maximumovertime maxuberstunden",
};

export const SETTINGS = { vehicles: COUNT, ...LIMITS };

export const STOP_HEADINGS = {
  id: "id custno custnr custid customerno customernumber customerid no nr number node nodeid stopid stopno orderid index code kundennummer kundennr nummer numero num codigo klantnummer codice",
  name: "name customer cust customername client stop stopname location label site kunde kundenname firma nom cliente nombre naam klant nome",
  ...POSITION,
  latlon:
    "latlon latlng latlong latitudelongitude coordinates coords gps koordinaten coordonnees coordenadas coordinaten coordinate",
  lonlat: "lonlat lnglat longlat longitudelatitude",
  ...LOADS,
  pickup: PICKUP,
  ...HOURS,
  date: "date day deliverydate datum lieferdatum datedelivraison fecha fechadeentrega leverdatum data",
  service:
    "service servicetime serviceduration duration stoptime unloadtime unloading dwell servicezeit standzeit dauer entladezeit duree tempsdeservice servicio duracion tiempodeservicio servicetijd lostijd duur servizio durata sosta servico duracao tempodeservico",
  setup: "setup setuptime parking rustzeit",
  release: "release releasetime",
  skills: SKILLS,
  priority: "priority prio prioritat prioritaet priorite prioridad prioriteit priorita prioridade",
  prize: "prize penalty",
  lateCost: "latecost latecostper latenesscost latenesscostper",
  maxLate: "maxlate maxlateness maximumlateness maxdelay maxverspatung retardmax",
  together: "together samevehicle",
  ordered: "inorder samevehicleinorder",
  apart: "apart keepapart differentvehicle differentvehicles",
  allOrNone: "allornone allornothing",
  sameTime: "sametime atthesametime simultaneous doublevisit",
  timed: "timed timedwith timedrelation",
  minGap: "mingap minimumgap minlag",
  maxGap: "maxgap maximumgap maxlag",
  split: "split splitallowed allowsplit maysplit splittable splitdelivery teillieferung",
  days: `alloweddays possibledays ${DAYS} deliverydays visitdays liefertage`,
  visits:
    "visitsaweek visitsperweek weeklyvisits visitsweek timesaweek timesperweek besucheprowoche visitesparsemaine",
  group: "alternative alternatives oneof",
  vehicle: DRIVER,
  preferred: "preferreddriver preferreddrivers preferredvehicle preferredvehicles wunschfahrer",
  otherCost: "otherdrivercost othervehiclecost costofanotherdriver",
  shipment: "shipment shipmentid pair pairid sendung envoi envio zending spedizione remessa",
  depot: "depot isdepot",
  type: "type kind role typ art tipo soort",
  ...SETTINGS,
  note: "note notes comment comments remark remarks description address street city town zip zipcode postcode postalcode state country phone email contact adresse strasse ort plz bemerkung rue ville remarque direccion ciudad adres straat plaats opmerking indirizzo citta endereco morada cidade",
};

export const FLEET_HEADINGS = {
  id: `id name no nr code plate placa kennzeichen kenteken targa registration vehicleid vehicleno truckid vanid ${DRIVER} van nom nombre naam nome`,
  count: `count number quantity qty available ${COUNT} anzahl nombredevehicules cantidad aantal quantita quantidade`,
  type: "type vehicletype trucktype typ tipo soort",
  base: "depot base home startdepot startlocation startsat standort lager deposito almacen magazijn magazzino armazem",
  finish: "enddepot endlocation endsat returnto",
  x: `${POSITION.x} startx`,
  y: `${POSITION.y} starty`,
  lat: `${POSITION.lat} startlat startlatitude homelat`,
  lon: `${POSITION.lon} startlon startlng startlongitude homelon`,
  ready: `${HOURS.ready.replace(" van ", " ")} shiftstart shiftfrom schichtbeginn`,
  due: `${HOURS.due.replace(" lateststart ", " ")} shiftend shiftto shiftuntil schichtende`,
  window: `${HOURS.window} shift hours workinghours schicht arbeitszeit turno dienst werktijd`,
  weight: LOADS.weight,
  volume: LOADS.volume,
  pallets: LOADS.pallets,
  parcels: LOADS.parcels,
  skills: SKILLS,
  profile: "profile profil perfil profiel profilo",
  break: "break breakwindow lunch pause pausenfenster descanso pauze pausa",
  breakStart: "breakstart breakfrom lunchstart pausenbeginn",
  breakEnd: "breakend breakuntil breakto lunchend pausenende",
  breakDuration: "breakduration breaklength breaktime lunchduration pausendauer dureepause pauzeduur",
  afterDriving: "breakafterdriving afterdriving lenkzeitbispause",
  afterWork: "breakafterwork breakafterworking afterwork",
  days: `${DAYS} workingdays availabledays arbeitstage`,
  breakLapses: "breaklapses breakmaylapse maylapse",
  startsEmpty: "startsempty startempty",
  endsEmpty: "endsempty endempty",
  outOfService:
    "outofservice outofservicefrom outofserviceat brokendown breakdown ausfall horsservice fueradeservicio buitendienst",
  restock: "restock",
  reload: "reload reloads reloadtime nachladen",
  ...LIMITS,
  note: STOP_HEADINGS.note,
};

/** A heading keeps its meaning with these around it, as "order_start_time" does. */
export const FILLERS =
  "order delivery customer stop job visit time total of the in max maximum vehicle uhrzeit zeit heure hora tijd ora tw truck package gross";

/** An unknown heading, or a line above the header, with one of these may state a constraint. */
export const CONSTRAINING = `max maximum maximal maxima massimo minimum limit limite limiet deadline window earliest latest before after must required only duration time hours ${CAPACITY} ${SPEED} ${PICKUP} ${SKILLS} ${LOADS.weight} ${LOADS.volume} ${LOADS.pallets} demand priority vehicles vans trucks kmh mph`;

/** A heading with one of these is of a label, whose numbers bind nothing. */
export const LABELS =
  "id ref reference code phone tel telephone mobile cell fax zip zipcode postcode postal plz cap cep cp floor etage piso stock house hausnummer huisnummer address street unit apt flat room suite gate door pin invoice account sku barcode ean tracking telefon telefono telefone telefoon nummer numero codigo codice referenz referencia rechnung year jahr plate zone";

export const DEPOT = "depot warehouse lager entrepot deposito almacen magazijn magazzino armazem";
export const DELIVERY =
  "delivery dropoff drop customer client stop lieferung zustellung kunde livraison entrega cliente levering bezorging klant consegna";
export const YES = "1 x y yes true ja oui si sim depot waar wahr vrai";
export const NO = "0 n no false nein non nee nao onwaar falsch faux";
export const TOTAL = "sum total totals grandtotal subtotal summe gesamt somme suma totaal totale soma";
/** In a matrix: no way. For a vehicle's end: wherever the last stop is. */
export const NONE = "x inf infinity never none null na open";
/** In a window: any time. */
export const ANY_TIME = "any anytime allday none na ganztags";

/** Names match whatever their case, and whether an accent is stored in its letter or after it. */
export const folded = (name: string): string => name.normalize().toLowerCase();

export const simplify = (text: string): string =>
  (/\P{ASCII}/u.test(text) ? text.normalize("NFKD").replaceAll(/[ßẞ]/g, "ss") : text)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

export const wordsIn = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .split(/[^\p{L}\p{M}\d]+/u)
    .map(simplify)
    .filter(Boolean);

const sets = new Map<string, Set<string>>();

/** `words` is one of our own lists, so the sets that are kept are few. */
export function setOf(words: string): Set<string> {
  const set = sets.get(words) ?? new Set(words.split(" ").filter(Boolean));
  sets.set(words, set);
  return set;
}

export const isAmong = (words: string, text: string): boolean =>
  text !== "" && setOf(words).has(simplify(text));
