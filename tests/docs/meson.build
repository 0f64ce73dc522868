write_reference = executable('write-reference', 'write-reference.c', dependencies: core, build_by_default: false)

made_pages = [
  custom_target(input: 'commands.md.in', output: 'commands.md', command: describe_commands),
]
foreach page : ['reference', 'sheets']
  made_pages += custom_target(output: page + '.md', command: [write_reference, page], capture: true)
endforeach

test(
  'manual',
  find_program('python3'),
  args: [files('check_manual.py'), cli, made_pages],
  env: {'LC_ALL': 'C.UTF-8', 'LANGUAGE': 'en'},
  protocol: 'tap',
  timeout: 900,
)
