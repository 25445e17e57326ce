(** The limit laws, for any way of moving. Continuity is the case of [around]. *)

From Pseudostable Require Export Signs.

(** Two variables at once: one moves by F, and one more towards a. *)
Definition beside {T} (F : motion T) (a : R) : motion (T * R) :=
  {| eventually := filter_prod (eventually F) (locally a) |}.
Definition on_pairs {T B} (f : T -> R -> B) (z : T * R) : B := f (fst z) (snd z).
Definition infinite (up : bool) : Rbar := if up then p_infty else m_infty.
Definition towards (up : bool) : signs := if up then Positive else Negative.

Section Laws.
Context {T : Type} {F : motion T}.

Lemma trivially : eventually F (fun _ => True). Proof. apply filter_true. Qed.
Lemma both {P Q} : eventually F P -> eventually F Q -> eventually F (fun u => P u /\ Q u).
Proof. apply filter_and. Qed.
Lemma whence {P} (Q : T -> Prop) : eventually F P -> (forall u, P u -> Q u) -> eventually F Q.
Proof. intros A B. exact (filter_imp _ _ B A). Qed.
Lemma always (P : T -> Prop) : (forall u, P u) -> eventually F P. Proof. apply filter_forall. Qed.
Lemma somewhere {P} : eventually F P -> exists u, P u. Proof. apply filter_ex. Qed.
Lemma regardless (P : Prop) : eventually F (fun _ => P) -> P.
Proof. now intros [_ H]%somewhere. Qed.

Lemma tends_close {f} {v : R} e : tends F f v -> 0 < e -> eventually F (fun u => Rabs (f u - v) < e).
Proof. intros H E. exact (H _ (locally_ball v (mkposreal e E))). Qed.
Lemma close_tends f (v : R) :
  (forall e, 0 < e -> eventually F (fun u => Rabs (f u - v) < e)) -> tends F f v.
Proof. intros H P [e E]. apply (whence _ (H e (cond_pos e))). intros u. apply E. Qed.

Lemma tends_ext {g v} f : eventually F (fun u => f u = g u) -> tends F g v -> tends F f v.
Proof. intros E. apply filterlim_ext_loc, (whence _ E). auto. Qed.
Lemma tends_value {f} {v w : R} : tends F f v -> v = w -> tends F f w.
Proof. now intros A <-. Qed.
Lemma tends_const (c : R) : tends F (fun _ => c) c. Proof. apply filterlim_const. Qed.
Lemma tends_through {f v w} g : tends F f v ->
  filterlim g (Rbar_locally v) (Rbar_locally w) -> tends F (fun u => g (f u)) w.
Proof. apply filterlim_comp. Qed.
Lemma tends_apply {f} {v : R} (g : R -> R) :
  tends F f v -> continuous g v -> tends F (fun u => g (f u)) (g v).
Proof. apply filterlim_comp. Qed.
Lemma tends_sum {f g v w} z :
  tends F f v -> tends F g w -> is_Rbar_plus v w z -> tends F (fun u => f u + g u) z.
Proof. intros A B C. exact (filterlim_comp_2 _ _ Rplus A B (filterlim_Rbar_plus _ _ _ C)). Qed.
Lemma tends_product {f g v w} z :
  tends F f v -> tends F g w -> is_Rbar_mult v w z -> tends F (fun u => f u * g u) z.
Proof. intros A B C. exact (filterlim_comp_2 _ _ Rmult A B (filterlim_Rbar_mult _ _ _ C)). Qed.
Lemma tends_add {f g} {v w : R} : tends F f v -> tends F g w -> tends F (fun u => f u + g u) (v + w).
Proof. intros A B. now apply (tends_sum _ A B). Qed.
Lemma tends_mul {f g} {v w : R} : tends F f v -> tends F g w -> tends F (fun u => f u * g u) (v * w).
Proof. intros A B. now apply (tends_product _ A B). Qed.
Lemma tends_opp {f v} : tends F f v -> tends F (fun u => - f u) (Rbar_opp v).
Proof. intros A. apply (tends_through _ A), filterlim_Rbar_opp. Qed.
Lemma tends_negated {f} {v : R} : tends F f v -> tends F (fun u => - f u) (Finite (- v)).
Proof. exact (@tends_opp f v). Qed.
Lemma tends_inv {f} {v : R} : tends F f v -> has Nonzero v -> tends F (fun u => / f u) (/ v).
Proof. intros A V%nonzero. apply (tends_apply _ A). now apply continuous_Rinv. Qed.
Lemma tends_pow {f} {v : R} n : tends F f v -> tends F (fun u => f u ^ n) (v ^ n).
Proof. intros A. induction n; [apply tends_const|exact (tends_mul A IHn)]. Qed.

Lemma keeps_sign {f} {v : R} up :
  tends F f v -> has (towards up) v -> eventually F (fun u => has (towards up) (f u)).
Proof.
  intros A V%order_has. assert (0 < Rabs v) as E by (apply Rabs_pos_lt; destruct up; simpl in V; lra).
  apply (whence _ (tends_close _ A E)). intros u U. apply has_order.
  destruct up; simpl in *; split_Rabs; lra.
Qed.
Lemma keeps_nonzero {f} {v : R} :
  tends F f v -> has Nonzero v -> eventually F (fun u => has Nonzero (f u)).
Proof.
  intros A V%nonzero%Rabs_pos_lt. apply (whence _ (tends_close _ A V)). intros u U.
  apply has_order. simpl. split_Rabs; lra.
Qed.
Lemma takes_sign {f} up : tends F f (infinite up) -> eventually F (fun u => has (towards up) (f u)).
Proof. intros A. apply A. destruct up; exists 0; intros; now apply has_order. Qed.

Lemma infinite_times {f g} {w : R} up b : tends F f (infinite up) -> tends F g w ->
  has (towards b) w -> tends F (fun u => f u * g u) (infinite (Bool.eqb up b)).
Proof.
  intros A B W%order_has. apply (tends_product _ A B). destruct up, b; simpl;
    [apply is_Rbar_mult_p_infty_pos|apply is_Rbar_mult_p_infty_neg
    |apply is_Rbar_mult_m_infty_pos|apply is_Rbar_mult_m_infty_neg]; exact W.
Qed.
Lemma times_infinite {f g} {w : R} up b : tends F f (infinite up) -> tends F g w ->
  has (towards b) w -> tends F (fun u => g u * f u) (infinite (Bool.eqb up b)).
Proof.
  intros A B W. refine (tends_ext _ _ (infinite_times _ _ A B W)).
  apply filter_forall. intros. ring.
Qed.
Lemma both_infinite {f g} up b : tends F f (infinite up) -> tends F g (infinite b) ->
  tends F (fun u => f u * g u) (infinite (Bool.eqb up b)).
Proof. intros A B. apply (tends_product _ A B). now destruct up, b. Qed.
Lemma power_infinite {f} up n : tends F f (infinite up) ->
  tends F (fun u => f u ^ S n) (infinite (Nat.iter n (Bool.eqb up) up)).
Proof.
  intros A. induction n; [|exact (both_infinite _ _ A IHn)].
  refine (tends_ext _ (always _ _) A). intros. ring.
Qed.
Lemma inv_infinite {f} up : tends F f (infinite up) -> tends F (fun u => / f u) 0.
Proof.
  intros A. apply (tends_through _ A).
  destruct up; [apply (filterlim_Rbar_inv p_infty)|apply (filterlim_Rbar_inv m_infty)]; easy.
Qed.
Lemma tends_from {f} {v : R} {P : R -> Prop} :
  tends F f v -> eventually F (fun u => P (f u)) ->
  filterlim f (eventually F) (within P (locally v)).
Proof. intros A S Q H. unfold filtermap. apply (whence _ (both S (A _ H))). tauto. Qed.
Lemma inv_null {f} up : tends F f 0 ->
  eventually F (fun u => has (towards up) (f u)) -> tends F (fun u => / f u) (infinite up).
Proof.
  intros A S. destruct up; eapply filterlim_comp;
    [|apply filterlim_Rinv_0_right| |apply filterlim_Rinv_0_left];
    apply (tends_from A), (whence _ S); intros u H; exact (order_has H).
Qed.
Lemma ln_null {f} : tends F f 0 ->
  eventually F (fun u => has Positive (f u)) -> tends F (fun u => ln (f u)) m_infty.
Proof.
  intros A S. eapply filterlim_comp; [|apply is_lim_ln_0].
  apply (tends_from A), (whence _ S); intros u H; exact (order_has H).
Qed.
Lemma log_size_null {f} : tends F f 0 ->
  eventually F (fun u => has Positive (f u)) -> tends F (fun u => log_size (f u)) m_infty.
Proof. intros A S. exact (tends_ext _ (whence _ S (fun u H => eq_sym (log_of_positive H))) (ln_null A S)). Qed.

Lemma squeeze {low high} f {v : R} :
  eventually F (fun u => has Nonnegative (f u - low u) /\ has Nonnegative (high u - f u)) ->
  tends F low v -> tends F high v -> tends F f v.
Proof.
  intros S A B. apply close_tends. intros e E.
  apply (whence _ (both S (both (tends_close e A E) (tends_close e B E)))).
  intros u [[L%order_has H%order_has] [X Y]]. simpl in *. split_Rabs; lra.
Qed.

Lemma earlier {P} a : eventually F P -> eventually (beside F a) (fun z => P (fst z)).
Proof. intros H. exists P (fun _ => True); auto. apply filter_true. Qed.
Lemma tends_first {f v} a : tends F f v -> tends (beside F a) (fun z => f (fst z)) v.
Proof. intros A P H. exact (earlier a (A P H)). Qed.
Lemma tends_second (a : R) : tends (beside F a) snd a.
Proof. intros P H. exists (fun _ => True) P; auto. apply filter_true. Qed.
End Laws.
Arguments trivially {T} F.
Arguments always {T} F.
Arguments tends_const {T} F.
Arguments tends_second {T} F.

(** The bounds hold for each small margin, and it is their limits that tend to the value. *)
Lemma squeeze_with_margin {T} {F : motion T} {G : motion R} (low high : R -> T -> R) f {L H} {v : R} :
  eventually G (fun d =>
    eventually F (fun u => has Nonnegative (f u - low d u) /\ has Nonnegative (high d u - f u))
    /\ tends F (low d) (Finite (L d)) /\ tends F (high d) (Finite (H d))) ->
  tends G L v -> tends G H v -> tends F f v.
Proof.
  intros S A B. apply close_tends. intros e E. assert (0 < e / 2) as E2 by lra.
  destruct (somewhere (both S (both (tends_close _ A E2) (tends_close _ B E2))))
    as [d [[S' [A' B']] [X Y]]].
  apply (whence _ (both S' (both (tends_close _ A' E2) (tends_close _ B' E2)))).
  intros u [[P%order_has Q%order_has] [X' Y']]. simpl in *. split_Rabs; lra.
Qed.

Lemma tends_around (p : R) : tends (around p) (fun x => x) p. Proof. now intros P. Qed.
Lemma tends_above p : tends (from_above p) (fun x => x) p.
Proof. destruct p; intros P H; auto. now apply filter_le_within. Qed.
Lemma tends_below p : tends (from_below p) (fun x => x) p.
Proof. destruct p; intros P H; auto. now apply filter_le_within. Qed.
Lemma stays_above (p : R) : eventually (from_above p) (fun x => has Positive (x - p)).
Proof. exists (mkposreal 1 Rlt_0_1). intros. now apply has_gap. Qed.
Lemma stays_below (p : R) : eventually (from_below p) (fun x => has Negative (x - p)).
Proof. exists (mkposreal 1 Rlt_0_1). intros. now apply has_gap. Qed.
Lemma at_the_point {p P} : eventually (around p) P -> P p. Proof. apply locally_singleton. Qed.

Lemma continuous_abs x : continuous Rabs x. Proof. apply continuous_Rabs. Qed.
Lemma continuous_log {x} : has Positive x -> continuous ln x.
Proof. intros X%order_has. now apply continuous_ln. Qed.
Lemma continuous_log_size {x} : has Nonzero x -> continuous log_size x.
Proof. intros X. exact (tends_apply ln (F := around x) (continuous_abs x) (continuous_log (has_abs X))). Qed.

Definition leads (f : R -> R) (v w : Rbar) := filterlim f (Rbar_locally v) (Rbar_locally w).
Lemma exp_up : leads exp p_infty p_infty. Proof. exact is_lim_exp_p. Qed.
Lemma exp_down : leads exp m_infty 0. Proof. exact is_lim_exp_m. Qed.
Lemma ln_up : leads ln p_infty p_infty. Proof. exact is_lim_ln_p. Qed.
Lemma sqrt_up : leads sqrt p_infty p_infty. Proof. exact filterlim_sqrt_p. Qed.
Lemma Rabs_up : leads Rabs p_infty p_infty.
Proof. intros P [M H]. exists M. intros. apply H. split_Rabs; lra. Qed.
Lemma Rabs_down : leads Rabs m_infty p_infty.
Proof. intros P [M H]. exists (- M). intros. apply H. split_Rabs; lra. Qed.
Lemma log_size_up : leads log_size p_infty p_infty. Proof. exact (filterlim_comp _ _ _ _ _ _ _ _ Rabs_up ln_up). Qed.
Lemma log_size_down : leads log_size m_infty p_infty.
Proof. exact (filterlim_comp _ _ _ _ _ _ _ _ Rabs_down ln_up). Qed.
Lemma odd_down {f v} : (forall x, f (- x) = - f x) -> leads f p_infty v -> leads f m_infty (Rbar_opp v).
Proof.
  intros O U.
  refine (tends_ext (F := from_above m_infty) f _
    (tends_opp (tends_through f (tends_opp (tends_above m_infty)) U))).
  apply filter_forall. intros x. rewrite O. ring.
Qed.
Lemma atan_up : leads atan p_infty (PI / 2).
Proof.
  pose proof (tends_add (tends_const _ (PI / 2))
    (tends_opp (tends_apply atan (inv_infinite true (tends_below p_infty)) (continuous_atan 0)))) as A.
  refine (tends_ext (F := from_below p_infty) atan _ (tends_value A _)).
  - exists 0. intros x X. rewrite atan_inv by exact X. ring.
  - rewrite atan_0. ring.
Qed.
Lemma atan_down : leads atan m_infty (- (PI / 2)). Proof. exact (odd_down atan_opp atan_up). Qed.
