function value = at_mean(session, operation, X, varargin)
  value = stiefel.internal.only(stiefel.internal.ask(stiefel.internal.new_java('atMean', session, ...
    stiefel.internal.matrices(X, 'X')), operation, varargin{:}));
end
