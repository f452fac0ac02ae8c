def stats = { new groovy.json.JsonSlurper().parse(new File(basedir, "target/${it}.json")) }
assert stats('tests').engine == 'parallel' && stats('tests').notes.empty

def java = new ProcessBuilder("${System.getProperty('java.home')}/bin/java".toString(), '-Dweft.workers=2', '-Dweft.stress=1',
        '-Dweft.stats=target/shaded.json', '-Dweft.report=target/shaded.html', '-cp', 'target/shaded-1.jar', 'shop.Shop')
assert java.directory(basedir).redirectErrorStream(true).start().text.trim() == '500'
assert stats('shaded').processedEvents > stats('shaded').committedEvents
