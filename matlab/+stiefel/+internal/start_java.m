function start_java()
% Starts Java and loads the jar, once.
  persistent started
  if ~isempty(started)
    return
  end
  if exist('OCTAVE_VERSION', 'builtin')
    start_with_whole_stack();
  end
  version = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
  if str2double(version) < 17
    error('stiefel:java', 'stiefel needs Java 17 or later, but this session runs %s. See jenv.', version);
  end
  % Adding a jar again would give it a new class loader, whose objects earlier fits cannot take.
  try
    javaObject('org.stiefel4j.bindings.Session', true);
  catch
    javaaddpath(find_jar());
  end
  started = true;
end

% Started by Octave as it is, Java cuts the stack so short that inv would crash the session.
function start_with_whole_stack()
  before = getenv('JAVA_TOOL_OPTIONS');
  if isempty(before)
    restore = onCleanup(@() unsetenv('JAVA_TOOL_OPTIONS'));
  else
    restore = onCleanup(@() setenv('JAVA_TOOL_OPTIONS', before));
  end
  setenv('JAVA_TOOL_OPTIONS', strtrim(['-XX:+UnlockExperimentalVMOptions -XX:+DisablePrimordialThreadGuardPages ' ...
                                       getenv('STIEFEL_OPTS') ' ' before]));
  javaObject('java.lang.Object');
end

function jar = find_jar()
  folder = fileparts(fileparts(fileparts(mfilename('fullpath'))));
  above = fileparts(folder);
  places = {fullfile(folder, 'stiefel.jar'), fullfile(above, 'lib', 'stiefel.jar'), ...
            fullfile(above, 'cli', 'target', 'stiefel.jar')};
  found = find(cellfun(@isfile, places), 1);
  if isempty(found)
    error('stiefel:java', 'Put stiefel.jar beside the folder +stiefel; in a clone, run ./stiefel once to build it.');
  end
  jar = places{found};
end
