<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="tenon validate">
{%- for file in files %}
{%- set met = file.specifications | selectattr("met") | list %}
{%- set is_read = 1 if file.schema else 0 %}
{%- set skipped = 1 if file.lacks_rules else 0 %}
  <testsuite name="{{ file.name }}" tests="{{ is_read + skipped + met | length + file.groups | length }}" failures="{{ file.groups | selectattr("severity", "eq", "error") | list | length }}" errors="0" skipped="{{ skipped }}">
{%- if is_read %}
    <testcase classname="{{ file.name }}" name="read as {{ file.schema }}"/>
{%- endif %}
{%- if skipped %}
    <testcase classname="{{ file.name }}" name="the rules of {{ file.schema }}"><skipped message="its EXPRESS file was not given"/></testcase>
{%- endif %}
{%- for specification in met %}
    <testcase classname="{{ file.name }}" name="ids: {{ specification.name }}"><system-out>{{ specification.applicable }} applicable, {{ specification.passed }} passed</system-out></testcase>
{%- endfor %}
{%- for group in file.groups %}
    <testcase classname="{{ file.name }}" name="{{ group.category }}: {{ group.title }}">
{%- set is_error = group.severity == "error" %}
      {% if is_error %}<failure type="{{ group.category }}" message="{{ group.count }} × {{ group.says }}">{% else %}<system-out>{% endif %}
{%- for finding in group.listed %}
{{ finding.file or file.name }}{% if finding.line %}:{{ finding.line }}{% endif %}: {{ finding.message }}
{%- endfor %}
{%- if group.count > group.listed | length %}
and {{ group.count - group.listed | length }} more
{%- endif %}
      {% if is_error %}</failure>{% else %}</system-out>{% endif %}
    </testcase>
{%- endfor %}
  </testsuite>
{%- endfor %}
</testsuites>
