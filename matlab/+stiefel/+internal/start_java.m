function entrance = start_java()
% Starts Java and loads the jar, once, and returns the object that makes all the others.
  persistent kept is_piped
  if isempty(is_piped)
    piped = exist('OCTAVE_VERSION', 'builtin') && ~started_with_whole_stack();
    if ~piped
      kept = loaded();
    end
    is_piped = piped;
    % Loaded again after a clear, the classes would be new ones, whose objects earlier fits cannot take.
    mlock();
  end
  entrance = kept;
  if is_piped
    entrance = stiefel.internal.piped();
  end
end

function entrance = loaded()
  version = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
  if str2double(version) < 17
    error('stiefel:java', 'stiefel needs Java 17 or later, but this session runs %s. See jenv.', version);
  end
  name = 'org.stiefel4j.bindings.Factory';
  try
    entrance = javaObject(name);
  catch
    % javaaddpath would clear the user's global and persistent variables, so the jar gets a loader of its own.
    urls = javaArray('java.net.URL', 1);
    urls(1) = javaMethod('toURL', javaMethod('toURI', javaObject('java.io.File', stiefel.internal.find_jar())));
    loader = javaObject('java.net.URLClassLoader', urls, javaMethod('getPlatformClassLoader', 'java.lang.ClassLoader'));
    entrance = javaMethod('newInstance', javaMethod('loadClass', loader, name));
  end
end

% Started by Octave as it is, Java cuts the stack so short that inv would crash the session.
function started = started_with_whole_stack()
  before = getenv('JAVA_TOOL_OPTIONS');
  if isempty(before)
    restore = onCleanup(@() unsetenv('JAVA_TOOL_OPTIONS'));
  else
    restore = onCleanup(@() setenv('JAVA_TOOL_OPTIONS', before));
  end
  setenv('JAVA_TOOL_OPTIONS', strtrim(['-XX:+UnlockExperimentalVMOptions -XX:+DisablePrimordialThreadGuardPages ' ...
                                       getenv('STIEFEL_OPTS') ' ' before]));
  started = usejava('jvm');
  if started
    javaObject('java.lang.Object');
  end
end
