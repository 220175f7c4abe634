// The shared widgets, for pages to import from one place.

export { MapCanvas } from './map/map-canvas.js';
export { closeDialog, ConfirmButton, Dialog, DialogButton } from './ui/dialog.js';
export { Field, Form } from './ui/form.js';
export { Badge, PageHeader, Panel, stylesheet, Tabs } from './ui/layout.js';
export { Failure, Loaded, Loading } from './ui/states.js';
export { PagedTable, Table } from './ui/table.js';
export { toast } from './ui/toast.js';
export { useLoaded } from './use-loaded.js';
export { Elapsed, entry, Guarded, Notice, Placeholder, useTicking } from './widgets.js';
