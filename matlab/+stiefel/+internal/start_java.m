function entrance = start_java()
% Starts Java and loads the jar, once, and returns the object that makes all the others.
  persistent kept
  if isempty(kept)
    kept = loaded();
    % Loaded again after a clear, the classes would be new ones, whose objects earlier fits cannot take.
    mlock();
  end
  entrance = kept;
end

function entrance = loaded()
  if exist('OCTAVE_VERSION', 'builtin')
    start_with_whole_stack();
  end
  version = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
  if str2double(version) < 17
    error('stiefel:java', 'stiefel needs Java 17 or later, but this session runs %s. See jenv.', version);
  end
  name = 'org.stiefel4j.bindings.Entrance';
  try
    entrance = javaObject(name);
  catch
    % javaaddpath would clear the user's global and persistent variables, so the jar gets a loader of its own.
    urls = javaArray('java.net.URL', 1);
    urls(1) = javaMethod('toURL', javaMethod('toURI', javaObject('java.io.File', find_jar())));
    loader = javaObject('java.net.URLClassLoader', urls, javaMethod('getPlatformClassLoader', 'java.lang.ClassLoader'));
    entrance = javaMethod('newInstance', javaMethod('loadClass', loader, name));
  end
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
