# Shaders and the report's style are apart from the rest, since tenon-cli needs them too.
shader_resources = gnome.compile_resources('shader-resources', 'shaders.gresource.xml', c_name: 'shader')
ui_resources = gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'ui')
