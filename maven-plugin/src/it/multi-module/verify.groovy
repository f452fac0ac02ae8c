def stats = new groovy.json.JsonSlurper().parse(new File(basedir, 'model/target/stats.json'))
assert stats.engine == 'parallel' && stats.processedEvents > stats.committedEvents && stats.notes.empty
def causes = stats.slowPaths*.cause.findAll { !it.startsWith('initialises') }
assert causes == ['uses a post.tariff.Tariff, which is not tracked']

def classes = new File(basedir, 'model/target/classes')
assert new File(classes, 'META-INF/weft/classes').readLines() == ['post/Office']
assert new File(classes, 'dev/weft/toolkit').directory
assert !new File(classes, 'post/parts').exists() && !new File(classes, 'dev/weft/twin').exists()

def log = new File(basedir, 'build.log').text
assert log.contains('No dependency matches the library org.example:absent')
assert !log.contains('not marked as thread-safe')
