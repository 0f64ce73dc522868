ui_dependencies = [
  core,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]

ui_sources = files(
  'tw-application.c',
  'tw-chooser.c',
  'tw-job.c',
  'tw-moment.c',
  'tw-page.c',
  'tw-pages.c',
  'tw-saving.c',
  'tw-session-edits.c',
  'tw-session.c',
  'tw-settings.c',
  'tw-window-actions.c',
  'tw-window.c',
  'documents/tw-document-dialog.c',
  'documents/tw-document-form.c',
  'documents/tw-document-output.c',
  'documents/tw-document-questions.c',
  'documents/tw-documents-page.c',
  'history/tw-history-page.c',
  'history/tw-verify-dialog.c',
  'overview/tw-overview-page.c',
  'start/tw-start-page.c',
  'statements/tw-review-dialog.c',
  'statements/tw-statement-row.c',
  'statements/tw-statement-view.c',
  'statements/tw-statements-page.c',
  'topic/tw-topic-content.c',
  'topic/tw-topic-page.c',
  'topic/tw-topics.c',
  'widgets/tw-cell-view.c',
  'widgets/tw-chart-area.c',
  'widgets/tw-chart-panel.c',
  'widgets/tw-pace.c',
  'widgets/tw-party-chooser.c',
  'widgets/tw-rows.c',
  'widgets/tw-table-columns.c',
  'widgets/tw-table-model.c',
  'widgets/tw-table-view.c',
  'widgets/tw-tile.c',
  'widgets/tw-time-button.c',
  'widgets/tw-tone.c',
  'working/tw-step-item.c',
  'working/tw-step-row.c',
  'working/tw-working-pane.c',
)

ui_resources = gnome.compile_resources(
  'tw-ui-resources',
  'ui.gresource.xml',
  c_name: 'tw_ui',
  extra_args: ['--manual-register'],
)

ui_library = static_library('tallywatt-ui', ui_sources, ui_resources, dependencies: ui_dependencies)

ui = declare_dependency(link_with: ui_library, include_directories: '.', dependencies: ui_dependencies)
