function st = stiefel4j(jar, align, metric)
% STIEFEL4J  Functions of orthonormal frames, through the Java interface.
%
%   st = stiefel4j('cli/target/stiefel.jar', 'signs');
%   d = st.distance(X, Y);  V = st.log(X, Y);  Y = st.exp(X, V);
%   M = st.mean(cat(3, X, Y));
%
% ALIGN is '' (default), 'signs', 'modes' or 'basis'. METRIC is beta: 0.5
% (default) is canonical, and 1 is Euclidean. It needs Java 17; see jenv.

  start_java();
  geometry = created(jar);
  if nargin > 1 && ~isempty(align)
    geometry = geometry.withAlignmentNamed(align);
  end
  if nargin > 2
    geometry = geometry.withMetric(javaMethod('beta', geometry.metric(), metric));
  end
  rule = geometry.rounding();
  st.distance = @(X, Y) geometry.distance(frame(geometry, X), frame(geometry, Y));
  st.log = @(X, Y) entries(geometry.log(frame(geometry, X), frame(geometry, Y)));
  st.exp = @(X, V) entries(geometry.exp(rule.tangent(frame(geometry, X), matrix(geometry, V))));
  st.mean = @(frames) centre(geometry, frames);
end

% Started by Octave as it is, Java cuts the stack so short that inv would crash the session.
function start_java()
  if exist('OCTAVE_VERSION', 'builtin')
    before = getenv('JAVA_TOOL_OPTIONS');
    if isempty(before)
      restore = onCleanup(@() unsetenv('JAVA_TOOL_OPTIONS'));
    else
      restore = onCleanup(@() setenv('JAVA_TOOL_OPTIONS', before));
    end
    setenv('JAVA_TOOL_OPTIONS', ...
      ['-XX:+UnlockExperimentalVMOptions -XX:+DisablePrimordialThreadGuardPages ' before]);
    javaObject('java.lang.Object');
  end
end

% javaaddpath would clear the user's global and persistent variables, so each jar gets a loader of its own.
function geometry = created(jar)
  persistent names loaders
  wanted = canonical(jar);
  if ~any(strcmp(names, wanted))
    urls = javaArray('java.net.URL', 1);
    urls(1) = javaMethod('toURL', javaMethod('toURI', javaObject('java.io.File', wanted)));
    loaders{end + 1} = javaObject('java.net.URLClassLoader', urls, ...
      javaMethod('getPlatformClassLoader', 'java.lang.ClassLoader'));
    names{end + 1} = wanted;
  end
  face = javaMethod('loadClass', loaders{strcmp(names, wanted)}, 'org.stiefel4j.Stiefel');
  create = javaMethod('getMethod', face, 'create', javaArray('java.lang.Class', 0));
  geometry = javaMethod('invoke', create, [], javaArray('java.lang.Object', 0));
end

% Java's own working folder does not follow cd.
function name = canonical(given)
  [found, about] = fileattrib(given);
  name = given;
  if found
    file = javaObject('java.io.File', about.Name);
    name = char(file.getCanonicalPath());
  end
end

% A static method is reached through any object of its class.
function result = matrix(geometry, A)
  if ~isreal(A) || ~ismatrix(A)
    error('stiefel4j:input', 'A frame or a velocity must be a real matrix.');
  end
  some = geometry.randomFrame(int32(1), int32(1), int64(0));
  result = javaMethod('ofColumnMajor', some.matrix(), ...
    int32(size(A, 1)), int32(size(A, 2)), double(full(A(:))));
end

function result = frame(geometry, A)
  rule = geometry.rounding();
  taken = rule.frame(matrix(geometry, A));
  if taken.isCoarse()
    warning('stiefel4j:rounding', 'A frame is orthonormal only to %.3g; using the nearest one.', ...
      taken.orthonormalityError());
  end
  result = taken.frame();
end

function A = entries(value)
  held = value.matrix();
  A = reshape(held.toRowMajor(), held.columns(), held.rows()).';
end

function M = centre(geometry, frames)
  list = javaObject('java.util.ArrayList');
  for k = 1:size(frames, 3)
    list.add(frame(geometry, frames(:, :, k)));
  end
  found = geometry.statistics().mean(list);
  if found.isInDoubt()
    warning('stiefel4j:scattered', ...
            ['The frames are too scattered for this mean to be sure: %d of %d starts led to it, ' ...
             'and its variance is %.4g where the least may be as low as %.4g. ' ...
             'Try fewer columns, or another alignment.'], ...
            found.agreeingStarts(), found.starts(), found.variance(), found.lowerBound());
  end
  M = entries(found.frame());
end
