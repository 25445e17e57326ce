(** Improper integrals with a moving end or a new variable, and convergence by the rate of decay. *)

From Pseudostable Require Export Inequalities.

Lemma has_primitive {f a b} : Rbar_lt a b -> (forall x, inside a b x -> continuous f x) -> converges f a b ->
  exists (P : R -> R) (A B : R), (forall x, inside a b x -> derives P x (f x) /\ continuous f x) /\
    tends (from_above a) P A /\ tends (from_below b) P B.
Proof.
  intros [Low High]%stays_inside C [Start End]%settles_both. destruct (somewhere Low) as [m M].
  assert (forall F, eventually F (inside a b) -> settles F f -> exists v : R, tends F (Integral f m) v) as K.
  { intros F In S. apply (filterlim_locally_cauchy (U := R_CompleteSpace) (F := eventually F)).
    intros [e E]. destruct (S e E) as [P [HP Small]]. eexists. split; [exact (both HP In)|].
    intros x y [Px X] [Py _]. destruct (Small x y Px Py) as [v [V N]]. change (Rabs (Integral f m y - Integral f m x) < e).
    rewrite (integral_is (integrates_on (integrates_inside C M X) V)). split_Rabs; lra. }
  destruct (K _ Low Start) as [A LA], (K _ High End) as [B LB]. exists (Integral f m), A, B.
  split; [|now split]. intros x X. split; auto. apply (is_derive_RInt f _ m); auto.
  apply (whence _ (around_inside X)). intros y. now apply (integrates_inside C).
Qed.

Lemma reaches (a b : Rbar) {F : motion R} {g P : R -> R} {v : Rbar} (up : bool) :
  eventually F (fun z => inside a b (g z)) -> tends F g (if up then b else a) ->
  tends (if up then from_below b else from_above a) P v -> tends F (fun z => P (g z)) v.
Proof.
  intros In G L Q K%L. unfold filtermap in *. destruct up; [destruct b|destruct a]; try exact (G _ K);
    apply (whence _ (both In (G _ K))); intros z [[X Y] Z]; now apply Z.
Qed.

Section Moving.
Context (f : R -> R) (a b : Rbar) (Range : Rbar_lt a b).
Hypotheses (C : forall x, inside a b x -> continuous f x) (H : converges f a b).

(** Both parts of the range, each with its slope and its limits. *)
Theorem moving_ends :
  let rest x := Improper f (Finite x) b in let done x := Improper f a (Finite x) in
  ((forall x, inside a b x -> derives rest x (- f x)) /\
    tends (from_above a) rest (Improper f a b) /\ tends (from_below b) rest 0) /\
  (forall x, inside a b x -> derives done x (f x)) /\
    tends (from_above a) done 0 /\ tends (from_below b) done (Improper f a b).
Proof.
  destruct (has_primitive Range C H) as [P [A [B [D [LA LB]]]]], (stays_inside Range) as [Low High]. intros rest done.
  assert (forall x, inside a b x -> rest x = B + - P x /\ done x = P x + - A) as E.
  { intros x X. pose proof (derives_continuous (proj1 (D x X))) as K. destruct X as [X1 X2].
    split; apply improper_is, (by_primitive P); auto.
    - intros y [Y1 Y2]. apply D. split; [now apply Rbar_lt_trans with x|auto].
    - exact (tends_apply P (tends_above x) K).
    - intros y [Y1 Y2]. apply D. split; [auto|now apply Rbar_lt_trans with x].
    - exact (tends_apply P (tends_below x) K). }
  rewrite (improper_is (by_primitive P f a b Range D LA LB)).
  assert (forall F (v : R), eventually F (inside a b) -> tends F P v -> tends F rest (B + - v) /\ tends F done (v + - A)) as L.
  { intros F v In T. split.
    - exact (tends_ext _ (whence _ In (fun x X => proj1 (E x X))) (tends_add (tends_const F B) (tends_negated T))).
    - exact (tends_ext _ (whence _ In (fun x X => proj2 (E x X))) (tends_add T (tends_const F (- A)))). }
  destruct (L _ _ Low LA) as [L1 L2], (L _ _ High LB) as [L3 L4].
  refine (conj (conj _ (conj L1 (tends_value L3 _))) (conj _ (conj (tends_value L2 _) L4))); try ring; intros x X.
  - apply (derives_ext _ (whence _ (around_inside X) (fun y Y => proj1 (E y Y)))).
    apply (derives_value (derives_add (derives_const B x) (derives_opp (proj1 (D x X))))). ring.
  - apply (derives_ext _ (whence _ (around_inside X) (fun y Y => proj2 (E y Y)))).
    apply (derives_value (derives_add (proj1 (D x X)) (derives_const (- A) x))). ring.
Qed.

Theorem improper_substitution (g dg : R -> R) c d (up : bool) : Rbar_lt c d ->
  (forall z, inside c d z -> (derives g z (dg z) /\ continuous dg z) /\ inside a b (g z)) ->
  tends (from_above c) g (if up then a else b) -> tends (from_below d) g (if up then b else a) ->
  converges_to (fun z => dg z * f (g z)) c d (if up then Improper f a b else - Improper f a b).
Proof.
  intros New G Start End. destruct (has_primitive Range C H) as [P [A [B [D [LA LB]]]]], (stays_inside New) as [Low High].
  apply (fun E => whence _ E (fun z Z => proj2 (G z Z))) in Low, High.
  rewrite (improper_is (by_primitive P f a b Range D LA LB)). replace (- (B - A)) with (A - B) by ring.
  assert (forall z, inside c d z -> derives (fun z => P (g z)) z (dg z * f (g z)) /\ continuous (fun z => dg z * f (g z)) z) as S.
  { intros z [[G1 G2] [D1 D2]%D]%G. split; [exact (derives_chain G1 D1)|].
    exact (tends_mul (F := around z) G2 (tends_apply (F := around z) f (derives_continuous G1) D2)). }
  destruct up; apply (by_primitive _ _ c d New S);
    [exact (reaches a b false Low Start LA)|exact (reaches a b true High End LB)|exact (reaches a b true Low Start LB)|exact (reaches a b false High End LA)].
Qed.
End Moving.

(** What decays faster than a settling integrand settles too. w points the way of the motion. *)
Theorem settles_by_rate (f df g dg w : R -> R) a b (up positive : bool) :
  let F := if up then from_below b else from_above a in Rbar_lt a b -> settles F g ->
  eventually F (fun x => derives f x (df x) /\ derives g x (dg x) /\ has Nonzero (f x) /\ has (towards positive) (g x) /\
    has (towards up) (w x) /\ has Negative (w x * (df x / f x - dg x / g x))) -> settles F f.
Proof.
  intros F [Low High]%stays_inside G H.
  assert (one_sided F) as Side by (unfold F; destruct up; [apply below_one_sided|apply above_one_sided]).
  assert (eventually F (inside a b)) as In by (unfold F; now destruct up).
  destruct (Side _ H) as [Q [HQ K]]. destruct (somewhere (both HQ In)) as [m [M [Before After]%beyond]].
  assert (eventually F (fun x => if up then m < x else x < m)) as Past.
  { unfold F. destruct up; [apply (whence _ After)|apply (whence _ Before)]; tauto. }
  set (r x := (f x * / g x) ^ 2).
  apply (settles_under f ((if positive then 1 else -1) * Rabs (f m * / g m)) Side G), (whence _ (both HQ Past)).
  intros x [X O]. destruct (K m x x M X ltac:(ranges)) as [D [_ [_ [S%order_has _]]]].
  split; [exact (derives_continuous D)|].
  assert (forall z, between m x z -> derives r z (2 * r z * (df z / f z - dg z / g z))) as Slope.
  { intros z [Df [Dg [N%nonzero [P _]]]]%(K m x z M X).
    assert (has Nonzero (g z)) as Z by (apply (has_weaker _ P); now destruct positive).
    apply (derives_value (derives_chain (derives_mul Df (derives_chain Dg (slope_of_inv Z))) (slope_of_power 1 _))).
    apply nonzero in Z. unfold r. simpl. now field. }
  destruct (MVT_gen r m x (fun z => 2 * r z * (df z / f z - dg z / g z))) as [z [Z E]].
  { intros z Z. apply Slope. unfold between. lra. }
  { intros z Z. apply continuity_pt_filterlim, (derives_continuous (Slope z Z)). }
  destruct (K m x z M X Z) as [_ [_ [_ [_ [W%order_has N%order_has]]]]].
  assert ((df z / f z - dg z / g z) * (x - m) <= 0) as Falls.
  { clear - W N O. revert N. generalize (df z / f z - dg z / g z). intros q N.
    destruct up; simpl in *; [assert (q < 0)|assert (0 < q)]; nra. }
  assert (Rabs (f x * / g x) <= Rabs (f m * / g m)) as B.
  { apply Rsqr_le_abs_0. rewrite !Rsqr_pow2. change (r x <= r m).
    assert (0 <= r z) as P by apply pow2_ge_0. clear - E P Falls. nra. }
  replace (f x) with (f x * / g x * g x) by (field; destruct positive; simpl in S; lra). rewrite (Rabs_mult _ (g x)).
  clear - B S. destruct positive; simpl in S; [rewrite (Rabs_pos_eq (g x))|rewrite (Rabs_left (g x))]; nra.
Qed.
