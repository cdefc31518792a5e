// The data that Python and the scripts exchange, as JSDoc types. Only the type checker reads this file.

/**
 * Coordinates. In both systems y runs upwards.
 *
 * @typedef {[x: number, y: number]} Point
 * @typedef {Point} Pixel A position in pixels of the figure, whatever size the figure has on the screen.
 * @typedef {Point} Fraction A position in a panel's unzoomed view, from (0, 0) to (1, 1): an axes fraction.
 * @typedef {[x: number, y: number, width: number, height: number]} Box In pixels of the figure.
 * @typedef {[left: number, bottom: number, right: number, top: number]} Limits In axes fractions.
 * @typedef {(x: number, y: number) => Point} Transform
 */

/**
 * Drawing commands, which the Python modules in ../canvas write.
 *
 * @typedef {[codes: string, deltas: number[]]} Path
 *   One of the letters MLQCZ for each vertex, and each vertex as its offset from the one before.
 *
 * @typedef {object} Style
 * @property {string} [fill] The colour of the interior, as #rrggbbaa.
 * @property {string} [stroke] The colour of the stroke. `width`, `cap` and `join` come with it.
 * @property {number} [width]
 * @property {CanvasLineCap} [cap]
 * @property {CanvasLineJoin} [join]
 * @property {[offset: number, lengths: number[]]} [dashes]
 * @property {[tile: Path, colour: string, width: number]} [hatch]
 * @property {Box} [clip]
 *
 * @typedef {["path", Style, Path]} PathCommand
 * @typedef {[kind: "marks", style: Style, shape: number, deltas: number[]]} MarkersCommand
 * @typedef {[kind: "text", style: Style, x: number, y: number, scale: number, degrees: number,
 *   glyphs: number[]]} TextCommand
 *   Four numbers for each glyph: its shape, its x from the glyph before, its y and its scale.
 * @typedef {["image", Style, ...Box, string | ImageBitmap]} ImageCommand
 *   It arrives with a PNG in base 64, which `decodeImages` replaces by a bitmap.
 * @typedef {PathCommand | MarkersCommand | TextCommand | ImageCommand} Command
 *
 * @typedef {object} Group The commands of one matplotlib artist.
 * @property {Command[]} commands
 * @property {number} panel
 * @property {number} z Its z-order within the panel.
 * @property {"data" | "ticks" | "frame"} kind Only data moves with a zoom.
 * @property {string} [handle] The name of the handle whose marker or label this is.
 *
 * @typedef {object} Layer
 * @property {Group[]} groups
 * @property {Path[]} shapes The glyphs and markers, to which commands refer by index.
 * @property {Path2D[]} outlines The shapes as canvas paths, which the browser adds.
 *
 * @typedef {object} Panel One matplotlib Axes.
 * @property {Box} box
 * @property {Limits} window The limits for which it was drawn.
 * @property {[x: boolean, y: boolean]} directions Which axes can be zoomed.
 * @property {boolean} intervals Whether it shows intervals along its x-axis.
 * @property {number} max_zoom The greatest magnification.
 * @property {string} title
 *
 * @typedef {{size: [width: number, height: number], panels: (Panel | null)[]}} Layout A hidden panel is null.
 * @typedef {Layer & Layout} Background The layer that rarely changes. The other one is the scene.
 */

/**
 * Frames, and the reader's input. Inputs are numbered, so that a frame can say which ones it includes.
 *
 * @typedef {object} Handle A point that the reader can drag.
 * @property {string} name
 * @property {string} label
 * @property {number} panel
 * @property {Fraction} at
 * @property {Fraction} stride The step of an arrow key; 0 along an axis on which it cannot move.
 * @property {Fraction[]} [snapPoints] On a saved page: the only positions to which it can go.
 * @property {Fraction} [drawnAt] On a saved page: where the frame has its marker, if not at `at`.
 * @property {boolean} [locked] On a saved page: whether it can no longer be moved.
 *
 * @typedef {object} FrameInfo
 * @property {number} serial The number of the frame.
 * @property {boolean} draft Whether it was computed coarsely, to keep up with the reader.
 * @property {string} alt
 * @property {boolean} stacked Whether the panels lie one above another, for a narrow window.
 * @property {Handle[]} handles
 * @property {number} last_move The number of the last handle move that it includes.
 * @property {number} last_view The number of the last view change that it includes.
 *
 * @typedef {{windows: Limits[], stacked: boolean, serial: number}} ViewChange
 */

/**
 * A recording, which the Python modules in ../export write for a page that has no kernel.
 *
 * @typedef {number[]} State For each control, the index of its value.
 *
 * @typedef {object} Control
 * @property {string} name
 * @property {string} label
 * @property {"slider" | "stepper" | "animation" | "dropdown" | "checkbox" | "handle"} kind
 * @property {string[]} shown The text of each value.
 * @property {string[]} stated The text of each value with the control's label, such as "ε = 1".
 * @property {Record<string, number>[]} implies For each option of a list, what it sets other controls to.
 *
 * @typedef {object} Grid A Cartesian product of values, with a frame for each of its states.
 * @property {number[][]} values For each control, the indices of its values.
 * @property {number} control_group The index of the group of controls that vary in it.
 * @property {string} note Tells the reader what the grid leaves out.
 *
 * @typedef {[background: number, groups: number[], handles: Handle[]]} Picture The numbers index `parts`.
 * @typedef {{readout: string, alt: string, wide: Picture, stacked: Picture}} RecordedFrame
 * @typedef {Layout & {groups: Group[]}} RecordedBackground
 *
 * @typedef {object} Question
 * @property {string} prompt
 * @property {string[]} options Empty if the answer is a number or a marker.
 * @property {boolean} marked Whether the reader answers by placing a marker.
 * @property {string} truth
 *
 * @typedef {object} Recording
 * @property {Control[]} controls
 * @property {Grid[]} grids
 * @property {string[]} control_groups The label of each group of controls that can vary together.
 * @property {[caption: string, state: State][]} buttons The presets. The last one is Reset.
 * @property {State} opening The state to begin with, which also answers the question.
 * @property {Question | null} question
 * @property {Record<string, RecordedFrame>} frames By state, such as "0,3,1", or by the question's phase.
 * @property {(RecordedBackground | Group)[]} parts Each distinct background and group, once.
 * @property {Path[]} shapes Common to all parts.
 */

/**
 * The widget model that anywidget hands to canvas_widget.js, as far as the scripts use it.
 *
 * @typedef {object} Traits The synced traits, which canvas_widget.py documents.
 * @property {DataView<ArrayBuffer>} background
 * @property {DataView<ArrayBuffer>} scene
 * @property {FrameInfo} frame_info
 * @property {string[]} comm_ids
 * @property {boolean} scroll_into_view
 * @property {Record<string, [...Fraction, number]>} handle_moves
 * @property {Partial<ViewChange>} view_change
 * @property {number} refine_request
 *
 * @typedef {{
 *   "change:frame_info": () => void,
 *   "msg:custom": (message: {filename: string}, buffers: DataView<ArrayBuffer>[]) => void,
 * }} ModelEvents
 *
 * @typedef {object} Model
 * @property {<Name extends keyof Traits>(name: Name) => Traits[Name]} get
 * @property {<Name extends keyof Traits>(name: Name, value: Traits[Name]) => void} set
 * @property {() => void} save_changes
 * @property {<Name extends keyof ModelEvents>(name: Name, listener: ModelEvents[Name]) => void} on
 * @property {{kernel?: Kernel | null}} [widget_manager] Only Jupyter's own front ends offer the kernel.
 */

/**
 * JupyterLab's `IKernelConnection`, as far as kernel_status.js uses it.
 *
 * @typedef {object} Kernel
 * @property {string} status
 * @property {string} connectionStatus
 * @property {boolean} isDisposed
 * @property {Signal} [anyMessage]
 * @property {Signal} [statusChanged]
 * @property {Signal} [connectionStatusChanged]
 * @property {Signal} [disposed]
 *
 * @typedef {(sender: never, args: never) => void} Slot
 * @typedef {{connect: (slot: Slot) => void, disconnect: (slot: Slot) => void}} Signal A Lumino signal.
 *
 * @typedef {object} KernelMessage
 * @property {{msg_id: string, msg_type: string}} header
 * @property {{msg_id: string}} parent_header
 * @property {{comm_id?: string, execution_state?: string}} content
 */

export {};
