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
  load_once(jar);
  geometry = javaMethod('create', 'org.stiefel4j.Stiefel');
  if nargin > 1 && ~isempty(align)
    geometry = geometry.withAlignment( ...
      javaMethod('valueOf', 'org.stiefel4j.Alignment', upper(align)));
  end
  if nargin > 2
    geometry = geometry.withMetric(javaMethod('beta', 'org.stiefel4j.Metric', metric));
  end
  rule = geometry.rounding();
  st.distance = @(X, Y) geometry.distance(frame(geometry, X), frame(geometry, Y));
  st.log = @(X, Y) entries(geometry.log(frame(geometry, X), frame(geometry, Y)));
  st.exp = @(X, V) entries(geometry.exp(rule.tangent(frame(geometry, X), matrix(V))));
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

% Adding a jar again gives it a new class loader, whose objects earlier handles cannot take.
function load_once(jar)
  wanted = canonical(jar);
  if ~any(strcmp(cellfun(@canonical, javaclasspath(), 'UniformOutput', false), wanted))
    javaaddpath(wanted);
  end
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

function result = matrix(A)
  if ~isreal(A) || ~ismatrix(A)
    error('stiefel4j:input', 'A frame or a velocity must be a real matrix.');
  end
  result = javaMethod('ofColumnMajor', 'org.stiefel4j.linalg.Matrix', ...
    int32(size(A, 1)), int32(size(A, 2)), double(full(A(:))));
end

function result = frame(geometry, A)
  rule = geometry.rounding();
  taken = rule.frame(matrix(A));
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
