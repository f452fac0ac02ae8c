def stats = { new groovy.json.JsonSlurper().parse(new File(basedir, "target/${it}.json")) }
for (run in [stats('surefire'), stats('failsafe'), stats('overridden')]) {
    assert run.engine == 'parallel' && run.workers == 2 && run.processedEvents > run.committedEvents
}
assert stats('skipped').engine == 'sequential'

def log = new File(basedir, 'build.log').text
for (text in ['weft:weave', 'weft:prepare-agent', 'libraries', 'groupId:artifactId', 'weft.skip']) {
    assert log.contains(text)
}
