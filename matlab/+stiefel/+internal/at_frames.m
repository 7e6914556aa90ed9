function value = at_frames(session, operation, X, varargin)
  value = stiefel.internal.only(stiefel.internal.ask(stiefel.internal.new_java('atFrames', session, ...
    stiefel.internal.matrices(X, 'X')), operation, varargin{:}));
end
