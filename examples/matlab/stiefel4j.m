function st = stiefel4j(jar, align, metric)
% STIEFEL4J  Functions of orthonormal frames, through the Java interface.
%
%   st = stiefel4j('cli/target/stiefel.jar', 'signs');
%   d = st.distance(X, Y);  V = st.log(X, Y);  Y = st.exp(X, V);
%   M = st.mean(cat(3, X, Y));
%
% ALIGN is '' (default), 'signs', 'modes' or 'basis'. METRIC is beta: 0.5
% (default) is canonical, and 1 is Euclidean. It needs Java 17; see jenv.

  if ~any(strcmp(javaclasspath(), jar))
    javaaddpath(jar);
  end
  geometry = javaMethod('create', 'org.stiefel4j.Stiefel');
  if nargin > 1 && ~isempty(align)
    geometry = geometry.withAlignment( ...
      javaMethod('valueOf', 'org.stiefel4j.Alignment', upper(align)));
  end
  if nargin > 2
    geometry = geometry.withMetric(javaMethod('beta', 'org.stiefel4j.Metric', metric));
  end
  st.distance = @(X, Y) geometry.distance(frame(geometry, X), frame(geometry, Y));
  st.log = @(X, Y) entries(geometry.log(frame(geometry, X), frame(geometry, Y)));
  st.exp = @(X, V) entries(geometry.exp(geometry.tangent(frame(geometry, X), matrix(V))));
  st.mean = @(frames) centre(geometry, frames);
end

function result = matrix(A)
  if ~isreal(A) || ~ismatrix(A)
    error('stiefel4j:input', 'A frame or a velocity must be a real matrix.');
  end
  result = javaMethod('ofColumnMajor', 'org.stiefel4j.linalg.Matrix', ...
    int32(size(A, 1)), int32(size(A, 2)), double(full(A(:))));
end

% Forgives single precision, and leaves anything worse to the strict check.
function result = frame(geometry, A)
  given = matrix(A);
  if geometry.orthonormalityError(given) < 1e-5
    result = geometry.nearestFrame(given);
  else
    result = geometry.frame(given);
  end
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
  if found.isScattered()
    warning('stiefel4j:scattered', 'The frames are too scattered for the mean to be unique for certain.');
  end
  M = entries(found.frame());
end
