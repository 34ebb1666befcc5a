/** Formats that are recognised but not read. Each is refused by its name, with what to give instead. */
import { isRecord } from "../../model/attributes.js";

type Formats = readonly (readonly [sign: RegExp, description: string])[];

const AS_GRAPHML = "export it as GraphML";
const AS_CSV = "export its edges as CSV";
const AS_GEOJSON = "convert it to GeoJSON or GeoPackage, for example with ogr2ogr";
const BY_CYTOSCAPE = "open it in Cytoscape and export it as GraphML";
const BY_NETWORKX = "load it in NetworkX and save it with write_graphml";
const NOT_TEXT = "a text file or a table is expected here";
const UNPACK = "unpack it first";

/** By the first bytes, read as Latin-1. Each byte below a space is written as "^" and a letter: "^@" is 0, "^A" is 1. */
const BINARY: Formats = [
  [/^PK\^C\^D.*opendocument\.spreadsheet/s, "an OpenDocument spreadsheet (ods): save it as xlsx or CSV"],
  [/^PK\^C\^D.{26,100}\w\.npy/s, "a NumPy or SciPy archive (npz): save the matrix with scipy.io.mmwrite"],
  [/^PK\^C\^D.{26,100}\w\.kml/s, `a KMZ map: ${AS_GEOJSON}`],
  [/^PK\^C\^D.{26,200}\.(shp|shx|dbf|prj|cpg)/s, `a zipped shapefile: ${NOT_TEXT}`],
  [/^PK\^C\^D.{26,100}CytoscapeSession/s, `a Cytoscape session: ${BY_CYTOSCAPE}`],
  [/^PK\^C\^D.{26,100}Project_xml/s, "a Gephi project: export the graph as GEXF"],
  [/^\xd0\xcf\^Q\xe0/, "an old Excel workbook (xls) or another Office file: save the sheet as xlsx or CSV"],
  [/^BZh\d1AY/, `packed with bzip2: ${UNPACK}`],
  [/^\xfd7zXZ/, `packed with xz: ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `packed with zstd: ${UNPACK}`],
  [/^\^D"M\^X/, `packed with LZ4: ${UNPACK}`],
  [/^7z\xbc\xaf/, `a 7-Zip archive: ${UNPACK}`],
  [/^Rar!\^Z/, `a RAR archive: ${UNPACK}`],
  [/\^@ustar(\^@| {2}\^@)/, `a tar archive: ${UNPACK}`],
  [/^\^@\^@'\^J/, `a shapefile: ${NOT_TEXT}`],
  [/^(GEOGCS|PROJCS)\[/, "the .prj file of a shapefile: give its .shp file"],
  [
    /^\^C.\^[A-L]\^[A-_].{4,8}\^@.{4,8}(\^@){8}/s,
    "a dBase table (dbf): give the .shp file that it belongs to, or save it as CSV",
  ],
  [/^fgb\^C/, `a FlatGeobuf map: ${AS_GEOJSON}`],
  [
    /^\^@\^@\^@.{1,2}\^J\^IOSMHeader/s,
    "OpenStreetMap data (PBF): save its streets as GraphML with OSMnx, or as GeoJSON",
  ],
  [/^SQLite format 3\^@.{52,104}GP(KG|1\d)/s, `a GeoPackage: ${NOT_TEXT}`],
  [/^SQLite format/, `an SQLite database: ${AS_CSV}`],
  [/^PAR1\^U/, `a Parquet table: ${AS_CSV}`],
  [/^(ARROW1|FEA1)\^@/, `an Arrow or Feather table: ${AS_CSV}`],
  [/^MATLAB \d\.\d MAT-file/, "a MATLAB file: save the matrix as Matrix Market, or its edges as CSV"],
  [/^\x89HDF/, `an HDF5 file: ${AS_CSV}`],
  [/^CDF\^[ABE]/, `a NetCDF file: ${AS_CSV}`],
  [/^\x93NUMPY/, "a NumPy array (npy): save the matrix with scipy.io.mmwrite"],
  [
    /^(\x80\^[B-E]|c(copy_reg|networkx[\w.]*)\^J)/,
    "a Python pickle: load it in Python and save the graph as GraphML",
  ],
  [
    /^(RD[XA]\d\^J|X\^J\^@\^@\^@)/,
    "R data (RDS or RData): save the edges with write.csv, or the graph with igraph's write_graph",
  ],
  [/^\xe2\x9b\xbe gt/, "a graph-tool file: save it as GraphML"],
  [/^%PDF-/, "a PDF document: give the table or graph file that it was made from"],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\^@|MM\^@\*)/,
    "an image: give the table or graph file that it was made from",
  ],
];

/** By the root element's name and attributes. */
const XML: Formats = [
  [/^graph\s.*xgmml/is, `XGMML: ${BY_CYTOSCAPE}`],
  [/^gxl\b/, "GXL: convert it with Graphviz's gxl2gv and gv2gml"],
  [/^pathway\b/i, `a KEGG (KGML) or WikiPathways (GPML) pathway: ${BY_CYTOSCAPE}`],
  [/^sbml\b/, `an SBML model: ${BY_CYTOSCAPE}`],
  [/^sbgn\b/, `an SBGN map: ${BY_CYTOSCAPE}`],
  [/^RDF\s.*biopax/is, `BioPAX: ${BY_CYTOSCAPE}, or download the pathway as SIF`],
  [/^(RDF|Ontology)\b/, `RDF or OWL: ${AS_CSV}`],
  [/^entrySet\b/, "PSI-MI XML: download the interactions as a table (MITAB)"],
  [/^osm\b/, "OpenStreetMap data: save its streets as GraphML with OSMnx, or as GeoJSON"],
  [/^kml\b/, `a KML map: ${AS_GEOJSON}`],
  [/^gpx\b/, `a GPX track: ${AS_GEOJSON}`],
  [/^FeatureCollection\b/, `a map in the Geography Markup Language: ${AS_GEOJSON}`],
  [/^(mxfile|mxGraphModel)\b/, `a draw.io diagram: ${AS_CSV}`],
  [/^Workbook\b/, "an Excel 2003 XML workbook: save the sheet as xlsx or CSV"],
  [/^svg\b/, "an SVG picture: give the table or graph file that it was made from"],
  [/^html\b/i, "a web page: download the raw file instead"],
];

/** By the first lines, without blank lines, indentation and "#" comments. */
const TEXT: Formats = [
  [
    /^(\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/\s*)*(strict\s+)?(di)?graph(\s*"[^"\n]*"|\s+[^\s{,;]+)?\s*\{(?!')/i,
    "a Graphviz DOT file: convert it to GML with gv2gml",
  ],
  [/^>>(graph|sparse|digraph)6<</, `graph6 or sparse6: ${BY_NETWORKX}`],
  [/^LEDA\.GRAPH\b/, `a LEDA graph: ${BY_NETWORKX}`],
  [/^nodedef>/i, "a GDF file: open it in Gephi and export it as GEXF"],
  [/^\(tlp\s/, "a Tulip (TLP) file: export it as GML"],
  [/^dl[\s,]+(n[rcm]?\s*=|n\s+\d+\s+format|format\s*=)/i, "a UCINET DL file: export it as a Pajek network"],
  [/^\*(node|tie) (data|properties)\b/i, "a NetDraw VNA file: export it as a Pajek network"],
  [/^@(nodes|arcs|edges)\s*\n/, `a LEMON graph (LGF): ${AS_CSV}`],
  [/^(NAME|TYPE|COMMENT)\s*:.*^DIMENSION\s*:/ms, `a TSPLIB instance: ${AS_CSV}`],
  [/^\?SNDlib native format/, `an SNDlib network: ${AS_CSV}`],
  [/^@(prefix|base)\s/, `RDF in Turtle: ${AS_CSV}`],
  [/^.?\{ ?"type": ?"Feature",.*\}\n.?\{/, `GeoJSON with a feature a line (GeoJSONSeq): ${AS_GEOJSON}`],
  [/^0\nSECTION\n2\n/, `a DXF drawing: ${AS_GEOJSON}`],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer: fetch the file itself with git lfs pull"],
  [/^<!doctype html/i, "a web page: download the raw file instead"],
  [/^VALUE \d\S*\s*\n/, "an answer: give the graph that it belongs to"],
];

/** Formats that only their extension gives away. */
const EXTENSIONS: Formats = [
  [/^[gsd]6$/, `graph6 or sparse6: ${BY_NETWORKX}`],
  [/^tgf$/, `a Trivial Graph Format (TGF) file: ${AS_GRAPHML}`],
  [/^lgl$/, "an LGL file: load it in igraph and save it as GraphML"],
  [/^xgmml$/, `XGMML: ${BY_CYTOSCAPE}`],
];

function describe(formats: Formats, text: string): string | undefined {
  return formats.find(([sign]) => sign.test(text))?.[1];
}

export function otherBinaryFormat(bytes: Uint8Array): string | undefined {
  let start = "";
  for (const byte of bytes.subarray(0, 300))
    start += byte < 32 ? `^${String.fromCharCode(byte + 64)}` : String.fromCharCode(byte);
  return describe(BINARY, start);
}

/** `root` is the text of the root element's opening tag, from its name on. */
export function otherXmlFormat(root: string): string | undefined {
  return describe(XML, root);
}

export function otherTextFormat(head: string): string | undefined {
  // A line of graph6 is letters from "?" to "~", of which the first gives the number of vertices and so the length.
  const order = head.charCodeAt(0) - 63;
  const isGraph6 =
    /^[?-~]+(\n|$)/.exec(head)?.[0].trim().length === 1 + Math.ceil((order * (order - 1)) / 12);
  return isGraph6 && !/[^?-~\n]/.test(head) ? otherFormatByExtension("g6") : describe(TEXT, head);
}

export function otherFormatByExtension(extension: string): string | undefined {
  return describe(EXTENSIONS, extension);
}

export function otherJsonFormat(value: unknown): string | undefined {
  if (Array.isArray(value)) {
    const isAspect = (part: unknown): boolean =>
      isRecord(part) &&
      Object.keys(part).length === 1 &&
      ["numberVerification", "metaData", "nodes", "edges"].some((name) => Array.isArray(part[name]));
    return value.slice(0, 5).some(isAspect)
      ? "CX version 1: export it as CX2 from NDEx or Cytoscape"
      : undefined;
  }
  if (!isRecord(value) || Array.isArray(value.edges ?? value.links)) return undefined;
  if (value.type === "Topology") return `TopoJSON: ${AS_GEOJSON}`;
  if (/^esri/.test(String(value.geometryType))) return `Esri JSON: ${AS_GEOJSON}`;
  if (value.osm3s) return "OpenStreetMap data from Overpass: export it as GeoJSON";
  if (value.adjacency) return "NetworkX's adjacency data: save the graph with node_link_data";
  return value.nbformat ? "a Jupyter notebook: save the graph from it as GraphML" : undefined;
}
