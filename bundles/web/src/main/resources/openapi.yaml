openapi: 3.1.0
info:
  title: statmux
  version: "1"
  description: >
    Loss, delay and capacity for bursty traffic, as `statmux serve` offers them. Numbers are in the base units: seconds,
    and the scenario's unit of work. Any request may be refused with 401 (no token) or 403 (a foreign Host or Origin).
servers:
  - url: /
security:
  - {}
  - token: []
paths:
  /api/run:
    post:
      operationId: run
      summary: Answer a scenario, as `statmux run` does
      parameters:
        - $ref: "#/components/parameters/method"
        - $ref: "#/components/parameters/set"
        - $ref: "#/components/parameters/sweep"
        - $ref: "#/components/parameters/require"
        - $ref: "#/components/parameters/per-class"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/base"
        - $ref: "#/components/parameters/run"
      requestBody: {$ref: "#/components/requestBodies/Scenario"}
      responses:
        "200": {$ref: "#/components/responses/Answered"}
        "400": {$ref: "#/components/responses/BadInput"}
        "422": {$ref: "#/components/responses/Unanswered"}
        default: {$ref: "#/components/responses/Refused"}
  /api/size:
    post:
      operationId: size
      summary: Find the least capacity, buffer or weight, or the greatest count, as `statmux size` does
      parameters:
        - name: find
          in: query
          required: true
          description: >
            `capacity`, `buffer` or `count:SOURCE`; with queues or links, also `capacity:LINK`, `buffer:LINK`, `buffer:QUEUE` or
            `weight:QUEUE`, where a queue may go by `LINK.QUEUE`. The result has a value whose metric is the word before the colon.
          schema: {type: string}
        - name: target
          in: query
          required: true
          description: What the value must meet, such as `loss<=1e-6`.
          schema: {$ref: "#/components/schemas/Strings"}
        - $ref: "#/components/parameters/method"
        - $ref: "#/components/parameters/set"
        - $ref: "#/components/parameters/sweep"
        - $ref: "#/components/parameters/require"
        - $ref: "#/components/parameters/per-class"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/base"
        - $ref: "#/components/parameters/run"
      requestBody: {$ref: "#/components/requestBodies/Scenario"}
      responses:
        "200": {$ref: "#/components/responses/Answered"}
        "400": {$ref: "#/components/responses/BadInput"}
        "422": {$ref: "#/components/responses/Unanswered"}
        default: {$ref: "#/components/responses/Refused"}
  /api/runs/{name}:
    parameters:
      - {name: name, in: path, required: true, description: The `run` parameter of a request in flight., schema: {type: string}}
    get:
      operationId: progress
      summary: Tell how far a run is
      responses:
        "200": {$ref: "#/components/responses/Progress"}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: cancel
      summary: Cancel a run, whose own request then ends with 409
      responses:
        "200": {$ref: "#/components/responses/Progress"}
        default: {$ref: "#/components/responses/Refused"}
  /api/list:
    get:
      operationId: list
      summary: Describe the sources, processes, solvers, network solvers, formats and fitters, as `statmux list --format json` does
      responses:
        "200":
          description: What is installed and started.
          content:
            application/json:
              schema:
                type: object
                properties:
                  format: {const: 1}
                  sources: {$ref: "#/components/schemas/Services"}
                  processes: {$ref: "#/components/schemas/Services"}
                  solvers: {$ref: "#/components/schemas/Services"}
                  network-solvers: {$ref: "#/components/schemas/Services"}
                  formats: {$ref: "#/components/schemas/Services"}
                  fitters: {$ref: "#/components/schemas/Services"}
                  methods: {$ref: "#/components/schemas/Strings"}
  /api/examples:
    get:
      operationId: examples
      summary: Give the example scenarios
      responses:
        "200":
          description: Each example's file name and text, and its `base` if it lies under the folder being served.
          content:
            application/json:
              schema:
                type: object
                properties:
                  format: {const: 1}
                  examples:
                    type: array
                    items: {type: object, properties: {file: {type: string}, base: {type: string}, text: {type: string}}}
  /api/plugins:
    get:
      operationId: plugins
      summary: List the bundles and the rejected jars
      responses:
        "200": {$ref: "#/components/responses/Inventory"}
  /api/plugins/{id}/start:
    post:
      operationId: startBundle
      summary: Start a bundle that was stopped
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200": {$ref: "#/components/responses/Inventory"}
        default: {$ref: "#/components/responses/Refused"}
  /api/plugins/{id}/stop:
    post:
      operationId: stopBundle
      summary: Stop a bundle; a lower version of it, if there is one, serves in its place
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200": {$ref: "#/components/responses/Inventory"}
        default: {$ref: "#/components/responses/Refused"}
  /api/openapi.yaml:
    get:
      operationId: description
      summary: Give this description
      responses:
        "200": {description: This document., content: {application/yaml: {}}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the server was started with a token.}
  parameters:
    method:
      name: method
      in: query
      description: Methods in place of the scenario's, such as `fluid/spectral`, `auto` or `all`.
      schema: {$ref: "#/components/schemas/Strings"}
    set:
      name: set
      in: query
      description: Changes to the scenario, such as `sources.voice.count=50`.
      schema: {$ref: "#/components/schemas/Strings"}
    sweep:
      name: sweep
      in: query
      description: Sweeps such as `link.load=0.6..0.9:0.05`. Several make a grid, of up to 10,000 points.
      schema: {$ref: "#/components/schemas/Strings"}
    require:
      name: require
      in: query
      description: Targets such as `loss<=1e-6`. Each result's `met` tells whether it meets them all.
      schema: {$ref: "#/components/schemas/Strings"}
    per-class:
      name: per-class
      in: query
      description: Whether to give each class's own loss and delay, in place of the scenario's `per-class`.
      schema: {type: boolean}
    strict:
      name: strict
      in: query
      description: Whether an answer that is not confirmed makes the status 422. The results are sent all the same.
      schema: {type: boolean, default: false}
    format:
      name: format
      in: query
      description: "`html` is the report. `view` is for the workbench, and may change between versions."
      schema: {type: string, enum: [json, csv, table, html, view], default: json}
    base:
      name: base
      in: query
      description: A subfolder of the folder being served, to which the scenario's files are then relative.
      schema: {type: string}
    run:
      name: run
      in: query
      description: A name of your choice, by which `/api/runs/{name}` follows or cancels this run.
      schema: {type: string}
    id: {name: id, in: path, required: true, description: The bundle's id., schema: {type: integer}}
  requestBodies:
    Scenario:
      required: true
      description: A scenario. The files that it names are relative to the folder being served, and must lie under it.
      content:
        application/yaml:
          schema: {$ref: "#/components/schemas/Scenario"}
        application/json:
          schema: {$ref: "#/components/schemas/Scenario"}
  responses:
    Answered:
      description: Answered, whether or not the targets are met.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Results"}
        text/csv: {}
        text/plain: {}
        text/html: {}
    BadInput:
      description: The scenario or a parameter is wrong.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
    Unanswered:
      description: >
        A method asked for by name declined or failed, or none could answer, or the request is `strict` and an answer is
        not confirmed; the results say why. If no method could be tried, the body is an error.
      content:
        application/json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/Results"
              - $ref: "#/components/schemas/Error"
    Refused:
      description: >
        404 no such run or bundle; 409 cancelled, a run's name in use, or a bundle that cannot be switched; 413 too large;
        415 not YAML or JSON; 429 too many runs at once; 504 stopped at the time limit.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
    Progress:
      description: The run is in flight.
      content:
        application/json:
          schema:
            type: object
            properties:
              format: {const: 1}
              progress: {type: number, minimum: 0, maximum: 1}
              stopping: {type: boolean}
    Inventory:
      description: The bundles and the rejected jars.
      content:
        application/json:
          schema:
            type: object
            properties:
              format: {const: 1}
              bundles:
                type: array
                items:
                  type: object
                  properties:
                    id: {type: integer}
                    name: {type: string}
                    version: {type: string}
                    state: {enum: [active, standby, stopped]}
                    file: {type: string, description: The jar of a plug-in; absent for the distribution's bundles.}
                    switchable: {type: boolean}
                    services:
                      type: array
                      items: {type: object, properties: {kind: {enum: [source, process, solver, network-solver, format, fitter]}, name: {type: string}}}
              rejected:
                type: array
                items: {type: object, properties: {file: {type: string}, reason: {type: string}, remedy: {type: string}}}
              warnings:
                type: array
                description: A sentence for each service that another of its name hides, or that cannot describe itself.
                items: {type: string}
  schemas:
    Strings: {type: array, items: {type: string}}
    Quantity: {type: [number, string], description: "A number, with its unit if it has one: `1.536 Mb/s`, `20 ms`."}
    Quality: {enum: [exact, approximation, bound, estimate]}
    Link:
      type: object
      properties:
        name: {type: string, description: Only in `links`.}
        capacity: {$ref: "#/components/schemas/Quantity"}
        load: {type: number}
        buffer: {$ref: "#/components/schemas/Quantity"}
        cell: {$ref: "#/components/schemas/Quantity"}
        overhead: {$ref: "#/components/schemas/Quantity"}
        latency: {$ref: "#/components/schemas/Quantity"}
        service: {type: object}
        queues:
          type: array
          items:
            type: object
            required: [name]
            properties:
              name: {type: string}
              sources: {type: [array, string], items: {type: string}, description: One queue may leave it out and takes the others.}
              priority: {type: integer, minimum: 0}
              weight: {type: number}
              buffer: {$ref: "#/components/schemas/Quantity"}
    Scenario:
      type: object
      required: [sources]
      properties:
        format: {const: 1}
        name: {type: string}
        link: {$ref: "#/components/schemas/Link"}
        links:
          type: array
          description: In place of `link`. Each has a `name`, and each source then has a `route`.
          items: {$ref: "#/components/schemas/Link"}
        sources:
          type: array
          items:
            type: object
            description: The other keys are the model's parameters, which `/api/list` describes.
            required: [model]
            properties:
              name: {type: string}
              model: {type: string}
              count: {type: integer, minimum: 0}
              packet: {type: [number, string, object], description: "A size, a distribution of sizes, or `imix`."}
              route: {type: [array, string], items: {type: string}, description: The names of the links that it passes.}
        methods: {$ref: "#/components/schemas/Strings"}
        metrics: {$ref: "#/components/schemas/Strings"}
        levels: {type: [array, object], description: "A list of quantities, or `from`, `to` and `step`."}
        quantiles: {type: array, items: {type: number}}
        times: {type: [array, object]}
        initial: {type: object}
        per-class: {type: boolean}
    Results:
      type: object
      required: [format, results]
      properties:
        format: {const: 1}
        name: {type: string}
        units: {type: object, properties: {work: {enum: [cell, byte]}, time: {const: s}}}
        results: {type: array, items: {$ref: "#/components/schemas/Result"}}
    Result:
      type: object
      required: [method, status, confirmed, bundles, values]
      properties:
        method: {type: string}
        options: {type: string}
        status: {enum: [ok, declined, failed]}
        reason: {type: string, description: Why there is no answer or why a search gives no value.}
        no-value:
          enum: [unmet, unconstrained, interrupted]
          description: A search gives no value, since none meets the targets, or any does, or it was stopped.
        quality: {$ref: "#/components/schemas/Quality"}
        confirmed: {type: boolean, description: Whether the values are exact or sampled from the scenario's own sources.}
        error-factor:
          type: [number, "null"]
          description: If not confirmed, the factor by which a small probability may typically be off; null if infinite.
        error-side: {enum: [overstates, understates, either], description: The side to which loss and delay are likely to err.}
        obstacle: {type: string, description: Why `auto` did not confirm the answer.}
        emit: {enum: [fluid, even, poisson, slotted]}
        met: {type: boolean, description: Whether every target is met; present if there are targets.}
        bundles: {type: object, additionalProperties: {type: string}, description: The version of each bundle used.}
        point: {type: object, additionalProperties: {type: number}, description: The swept values.}
        seconds: {type: number}
        values: {type: array, items: {$ref: "#/components/schemas/Value"}}
        classes:
          type: array
          description: Each class's own values, end to end; absent if there are none.
          items: {$ref: "#/components/schemas/Class"}
        links:
          type: array
          description: Each link's own values, with its `load` among them; absent unless the scenario has `links`.
          items: {$ref: "#/components/schemas/Part"}
        targets:
          type: array
          items:
            type: object
            properties:
              target: {type: string}
              limit: {type: number}
              value: {type: number}
              met: {type: boolean}
              margin: {type: [number, "null"], description: The factor by which the value could worsen; null if infinite.}
              binds: {const: true, description: Marks the one of a search's several targets that sets the value.}
        details: {type: object}
        notes: {$ref: "#/components/schemas/Strings"}
        warnings: {$ref: "#/components/schemas/Strings"}
    Part:
      type: object
      required: [name, values]
      properties:
        name: {type: string}
        values: {type: array, items: {$ref: "#/components/schemas/Value"}}
    Class:
      type: object
      required: [name, values]
      properties:
        name: {type: string}
        values: {type: array, items: {$ref: "#/components/schemas/Value"}}
        links:
          type: array
          description: On a path, its loss at each link, as far as the method gives it.
          items: {$ref: "#/components/schemas/Part"}
    Value:
      type: object
      required: [metric, value]
      properties:
        metric: {type: string}
        level: {type: number}
        time: {type: number}
        quantile: {type: number}
        value: {type: number}
        low: {type: number}
        high: {type: [number, "null"]}
        interval: {enum: [confidence, bounds]}
        quality: {$ref: "#/components/schemas/Quality"}
        basis: {const: tail, description: A loss that is really the tail of an infinite buffer.}
    Services:
      type: array
      items:
        type: object
        properties:
          name: {type: string}
          summary: {type: string}
          bundle: {type: string}
          version: {type: string}
          citation: {type: string}
          quality: {$ref: "#/components/schemas/Quality"}
          features: {$ref: "#/components/schemas/Strings"}
          metrics: {$ref: "#/components/schemas/Strings"}
          transient-metrics: {$ref: "#/components/schemas/Strings"}
          parameters:
            type: array
            items:
              type: object
              properties:
                name: {type: string}
                help: {type: string}
                takes: {type: string}
                required: {type: boolean}
                default: {type: [string, "null"]}
    Error:
      type: object
      required: [error]
      properties:
        format: {const: 1}
        error:
          type: object
          required: [message]
          properties:
            message: {type: string}
            source: {type: string, description: "`scenario`, or the option at fault as the command line spells it."}
            line: {type: integer}
            column: {type: integer}
            key: {type: string}
            problem: {type: string}
