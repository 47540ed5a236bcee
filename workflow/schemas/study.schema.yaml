$schema: https://json-schema.org/draft/2020-12/schema
# docs/studies.md explains the keys. Each `title` completes the sentence "This must be ...".
title: a list of settings, one `key:` a line
type: object
additionalProperties: false
properties:
  title: {$ref: "#/$defs/text"}
  extends: {$ref: "#/$defs/text"}
  without: {$ref: "#/$defs/names"}
  reuse: {$ref: "#/$defs/switch"}
  paper: {$ref: "#/$defs/text"}
  correction: {title: holm or none, enum: [holm, none]}
  control: &control {$ref: "#/$defs/text"}
  summary: {title: mean or median, enum: [mean, median]}
  marks: {title: subject or rival, enum: [subject, rival]}
  citation: {$ref: "#/$defs/text"}
  captions:
    title: "texts by the name of a table or figure, such as {igd+: IGD+ on the WFG problems.}"
    type: object
    additionalProperties: {$ref: "#/$defs/text"}
  figures:
    title: "settings such as {fronts: [{problem: WFG4, objectives: 10}], width: column}"
    type: object
    additionalProperties: false
    properties:
      width: {title: "page, column or lncs", enum: [page, column, lncs]}
      fronts:
        title: a list
        type: array
        items:
          title: "an instance, such as {problem: WFG4, objectives: 10}"
          type: object
          additionalProperties: false
          properties:
            problem: {$ref: "#/$defs/names"}
            objectives: {$ref: "#/$defs/counts"}
  causes: {title: a list, type: array, items: {$ref: "#/$defs/cause"}}
  omitted:
    title: a list
    type: array
    items:
      title: an item with `what` and `why`
      type: object
      required: [what, why]
      additionalProperties: false
      properties: {what: {$ref: "#/$defs/text"}, why: {$ref: "#/$defs/text"}}
  yardsticks: {$ref: "#/$defs/names"}
  groups:
    title: "lists of problems by name, such as {hard: [DTLZ1, DTLZ3]}"
    type: object
    additionalProperties: {$ref: "#/$defs/names"}
  claims: {title: a list, type: array, items: {$ref: "#/$defs/claim"}}
  problems: &problems {$ref: "#/$defs/entries"}
  objectives: &objectives {$ref: "#/$defs/counts"}
  algorithms: &algorithms {$ref: "#/$defs/entries"}
  indicators: &indicators {$ref: "#/$defs/entries"}
  population: &count-by-objectives {$ref: "#/$defs/count-by-objectives"}
  evaluations: *count-by-objectives
  generations: *count-by-objectives
  seeds: &count {$ref: "#/$defs/count"}
  curves: &curves {title: a whole number of snapshots, type: integer, minimum: 0}
  overrides: &overrides {title: a list, type: array, items: {$ref: "#/$defs/override"}}
  quick: &quick {$ref: "#/$defs/quick"}
  experiments:
    title: side grids by name
    type: object
    propertyNames:
      title: a name of small letters, digits and hyphens, other than main
      pattern: ^(?!main$)[a-z0-9][a-z0-9_-]{0,59}\Z
    additionalProperties:
      title: the settings of a side grid
      type: object
      additionalProperties: false
      properties:
        title: {$ref: "#/$defs/text"}
        table: {$ref: "#/$defs/text"}
        control: *control
        citation: {$ref: "#/$defs/text"}
        problems: *problems
        objectives: *objectives
        algorithms: *algorithms
        indicators: *indicators
        population: *count-by-objectives
        evaluations: *count-by-objectives
        generations: *count-by-objectives
        seeds: *count
        curves: *curves
        overrides: *overrides
        quick: *quick

$defs:
  text: {title: text on one line, type: string, pattern: '^[^\x00-\x1f\x7f]*\S[^\x00-\x1f\x7f]*\n?\Z'}
  switch: {title: true or false, type: boolean}
  count: {title: a whole number from 1, type: integer, minimum: 1}
  counts:
    title: a whole number, or a list of them
    type: [integer, array]
    minItems: 1
    items: {$ref: "#/$defs/count"}
  count-by-objectives:
    title: "a whole number from 1, or one for each objective count, such as {3: 91, 5: 126}"
    type: [integer, object]
    minimum: 1
    minProperties: 1
    propertyNames: {title: an objective count, pattern: "^[0-9]+$"}
    additionalProperties: {$ref: "#/$defs/count"}
  names:
    title: a name, or a list of names
    type: [string, array]
    minItems: 1
    items: {$ref: "#/$defs/text"}
  entries:
    title: a list that is not empty
    type: [string, array]
    minItems: 1
    items:
      title: "a name, or settings such as {name: ..., label: ...}"
      type: [string, object]
      properties:
        label: {$ref: "#/$defs/text"}
        name: {$ref: "#/$defs/text"}
        source: {$ref: "#/$defs/text"}
        pymoo: {$ref: "#/$defs/text"}
        fronts: {$ref: "#/$defs/text"}
        front:
          title: "a path, or settings such as {file: front.csv, columns: [f1, f2]}"
          type: [string, object]
          required: [file]
          properties: {file: {$ref: "#/$defs/text"}}
        vectorized: {$ref: "#/$defs/switch"}
        objectives:
          title: a whole number, or a list of the objectives' names
          type: [integer, array]
          minimum: 1
          items: {$ref: "#/$defs/text"}
        population: *count-by-objectives
        evaluations: *count-by-objectives
        generations: *count-by-objectives
  override:
    title: "settings with a `where`, or {include: file}"
    type: object
    properties:
      include: {$ref: "#/$defs/text"}
      population: *count-by-objectives
      evaluations: *count-by-objectives
      generations: *count-by-objectives
      where:
        title: "a choice of runs, such as {problem: DTLZ1}"
        type: object
        additionalProperties: false
        properties:
          problem: {$ref: "#/$defs/names"}
          algorithm: {$ref: "#/$defs/names"}
          indicator: {$ref: "#/$defs/names"}
          objectives: *objectives
  quick:
    title: "the part to run at quick scale, such as {seeds: 5}"
    type: object
    additionalProperties: false
    properties:
      problems: {$ref: "#/$defs/names"}
      algorithms: {$ref: "#/$defs/names"}
      objectives: *objectives
      seeds: *count
  cause:
    title: a cause with `name`, `status`, `evidence` and `covers`
    type: object
    required: [name, status, evidence, covers]
    additionalProperties: false
    properties:
      name: {$ref: "#/$defs/text"}
      status: {title: "shown, likely or untraced", enum: [shown, likely, untraced]}
      evidence: {$ref: "#/$defs/text"}
      covers:
        title: a list
        type: array
        items:
          title: "a choice of published values, such as {problem: WFG3, algorithm: 1by1EA}"
          type: object
          additionalProperties: false
          properties:
            problem: {$ref: "#/$defs/names"}
            algorithm: {$ref: "#/$defs/names"}
            objectives: *objectives
            table: {$ref: "#/$defs/names"}
            verdict: {$ref: "#/$defs/names"}
  claim:
    title: a claim with `says` and `check`
    type: object
    required: [says, check]
    additionalProperties: false
    properties:
      says: {$ref: "#/$defs/text"}
      published: {$ref: "#/$defs/text"}
      check: {title: "rank, wins or top two", enum: [rank, wins, top two]}
      place: *count
      subject: {$ref: "#/$defs/text"}
      rivals: {$ref: "#/$defs/names"}
      indicator: {$ref: "#/$defs/text"}
      problems: {$ref: "#/$defs/names"}
      objectives: *objectives
      experiment: {$ref: "#/$defs/text"}
