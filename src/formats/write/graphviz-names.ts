/** The attribute names to which Graphviz gives a meaning on a node or an edge, but for `weight`. */
export const GRAPHVIZ_NAMES: readonly string[] = [
  ...`area arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir distortion
    fillcolor fixedsize fontcolor fontname fontsize gradientangle group head_lp headclip headlabel headport height id
    image imagepos imagescale key label labelangle labeldistance labelfloat labelfontcolor labelfontname
    labelfontsize labelloc layer len lhead lp ltail margin minlen nojustify ordering orientation pencolor penwidth
    peripheries pin pos radius rects regular root samehead sametail samplepoints shape shapefile showboxes sides skew
    sortv style tail_lp tailclip taillabel tailport vertices width xlabel xlp z
    _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_`.split(/\s+/),
  ...["", "edge", "label", "head", "tail"].flatMap((part) =>
    ["URL", "href", "target", "tooltip"].map((link) => part + link),
  ),
];
