<?xpacket begin="{{ '\ufeff' }}" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
{% if level != "none" %}
<pdfaid:part>3</pdfaid:part>
<pdfaid:conformance>{{ level }}</pdfaid:conformance>
{% endif %}
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{{ record.project.title or "Structural calculations" }}</rdf:li></rdf:Alt></dc:title>
{% if record.project.firm %}
<dc:creator><rdf:Seq><rdf:li>{{ record.project.firm }}</rdf:li></rdf:Seq></dc:creator>
{% endif %}
<xmp:CreatorTool>{{ record.program }}</xmp:CreatorTool>
{% if date %}
<xmp:CreateDate>{{ date }}</xmp:CreateDate>
{% endif %}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>
